package sink

import (
	"bytes"
	"strconv"
)

// vcfOrder follows the records of a VCF, to tell whether tabix could index them: those
// of a contig must come together, with positions that never fall.
type vcfOrder struct {
	contig   string
	position int
	begun    map[string]bool
	broken   bool
}

// add takes whole lines, and reports whether all so far are sorted.
func (o *vcfOrder) add(text []byte) (sorted bool) {
	for line := range bytes.Lines(text) {
		if o.broken {
			break
		}
		contig, rest, _ := bytes.Cut(line, []byte("\t"))
		digits, _, _ := bytes.Cut(rest, []byte("\t"))
		position, _ := strconv.Atoi(string(digits))
		if string(contig) == o.contig {
			o.broken = position < o.position
		} else {
			o.contig = string(contig)
			o.broken, o.begun[o.contig] = o.begun[o.contig], true
		}
		o.position = position
	}
	return !o.broken
}
