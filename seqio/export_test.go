package seqio

// SetMaxLetters lowers the limit, so that tests reach it without gigabytes.
func (r *Reader) SetMaxLetters(n int) { r.maxLetters, r.lines.lookAheadFrom = n, n/8 }
