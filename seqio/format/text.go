package format

import (
	"fmt"
	"strconv"

	"github.com/bandalign/bandalign/cigar"
)

type textEncoder struct{ rows rows }

// NewText returns an Encoder for people: a summary, and the alignment in blocks
// with positions that count from 1.
func NewText(*Options) Encoder { return new(textEncoder) }

func (*textEncoder) AppendHeader(dst []byte) []byte { return dst }

func (e *textEncoder) Append(dst []byte, a *Alignment) ([]byte, error) {
	dst = appendSummary(dst, a)
	if !a.Aligned {
		return dst, nil
	}
	e.rows.load(a)
	digits := len(strconv.Itoa(max(len(a.Target.Letters), len(a.Query.Letters))))
	target := ruler{label: "target", digits: digits, last: a.TargetStart, step: 1}
	query := ruler{label: "query ", digits: digits, last: a.QueryStart, step: 1}
	if a.Reverse {
		query.last, query.step = a.QueryEnd+1, -1
	}
	for from := 0; from < len(e.rows.kinds); from += lineWidth {
		to := min(from+lineWidth, len(e.rows.kinds))
		kinds := e.rows.kinds[from:to]
		dst = target.appendLine(dst, e.rows.target[from:to], kinds, cigar.Insertion)
		dst = fmt.Appendf(dst, "%*s", len(target.label)+digits+2, "")
		for _, kind := range kinds {
			dst = append(dst, marks[kind])
		}
		dst = append(query.appendLine(append(dst, '\n'), e.rows.query[from:to], kinds, cigar.Deletion), '\n')
	}
	return dst, nil
}

var marks = [...]byte{cigar.Equal: '|', cigar.Mismatch: '.', cigar.Insertion: ' ', cigar.Deletion: ' '}

func appendSummary(dst []byte, a *Alignment) []byte {
	proof := "not proved"
	if a.Optimal {
		proof = "proved"
	}
	if !a.Aligned {
		return fmt.Appendf(dst, "Target    %s, %d letters\nQuery     %s, %d letters\nUnaligned beyond the largest cost (%s)\n\n",
			a.Target.Name, len(a.Target.Letters), a.Query.Name, len(a.Query.Letters), proof)
	}
	stats := a.Cigar.Stats()
	dst = fmt.Appendf(dst, "Target    %s, %s\n", a.Target.Name, describePart(a.TargetStart, a.TargetEnd, len(a.Target.Letters)))
	dst = fmt.Appendf(dst, "Query     %s, %s, strand %c\n", a.Query.Name, describePart(a.QueryStart, a.QueryEnd, len(a.Query.Letters)), a.strand())
	dst = fmt.Appendf(dst, "Score     %d (%s optimal)\n", a.Score, proof)
	dst = fmt.Appendf(dst, "Edits     %d (mismatched %d, inserted %d, deleted %d; gaps %d)\n",
		stats.Edits(), stats.Mismatches, stats.Inserted, stats.Deleted, stats.Gaps)
	if stats.Columns() > 0 {
		dst = fmt.Appendf(dst, "Identity  %d/%d (%.2f%%), gap-compressed %.2f%%\n",
			stats.Matches, stats.Columns(), 100*stats.Identity(), 100*stats.GapCompressedIdentity())
	}
	return append(dst, '\n')
}

func describePart(start, end, length int) string {
	if start == end {
		return fmt.Sprintf("none of %d letters", length)
	}
	return fmt.Sprintf("%d-%d of %d", start+1, end, length)
}

// ruler numbers the lines of one row.
type ruler struct {
	label  string
	digits int
	// last is the position of the last letter shown.
	last, step int
}

func (r *ruler) appendLine(dst, letters []byte, kinds []cigar.Kind, gap cigar.Kind) []byte {
	before := r.last
	for _, kind := range kinds {
		if kind != gap {
			r.last += r.step
		}
	}
	first := before
	if r.last != before {
		first += r.step
	}
	dst = fmt.Appendf(dst, "%s %*d ", r.label, r.digits, first)
	for _, letter := range letters {
		if letter < ' ' || letter > '~' {
			letter = '?'
		}
		dst = append(dst, letter)
	}
	return fmt.Appendf(dst, " %d\n", r.last)
}
