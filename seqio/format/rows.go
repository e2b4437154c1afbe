package format

import "github.com/bandalign/bandalign/cigar"

// rows is an alignment laid out in columns.
type rows struct {
	parts parts
	// target and query have '-' for gaps, and kinds has each column's operation.
	target, query []byte
	kinds         []cigar.Kind
}

func (r *rows) load(a *Alignment) {
	r.parts.load(a)
	r.target, r.query, r.kinds = r.target[:0], r.query[:0], r.kinds[:0]
	target, query := r.parts.target, r.parts.query
	for _, op := range a.Cigar {
		r.target, target = moveLetters(r.target, target, op.Len(), op.Kind().ConsumesTarget())
		r.query, query = moveLetters(r.query, query, op.Len(), op.Kind().ConsumesQuery())
		for range op.Len() {
			r.kinds = append(r.kinds, op.Kind())
		}
	}
}

// moveLetters appends n letters to a row if it consumes them, and else n gaps.
func moveLetters(row, letters []byte, n int, consumes bool) (longer, rest []byte) {
	if consumes {
		return append(row, letters[:n]...), letters[n:]
	}
	for range n {
		row = append(row, '-')
	}
	return row, letters
}

// lineWidth is the number of columns in a line of aligned FASTA or text.
const lineWidth = 60
