package seqio

// SetMaxLetters lowers the limit, so that tests reach it without gigabytes.
func (r *Reader) SetMaxLetters(n int) { r.maxLetters = n }
