// Package cohort puts many genomes in the coordinates of one reference: as rows of
// an alignment, as genotypes at each variant site, and as SNP distances.
//
// It keeps only how each genome differs, so memory grows with the variants. Positions run
// through the reference's contigs, joined in order.
package cohort

import (
	"sort"

	"github.com/bandalign/bandalign/aligner/genome"
)

// Cohort is a reference and samples of it. Row 0 is the reference, and row i the ith sample.
type Cohort struct {
	reference *genome.Genome
	// starts holds where each contig starts, and then the total length.
	starts []int
	rows   []*Sample
}

// New returns a cohort of just the reference, which it gives a name.
func New(name string, reference *genome.Genome) *Cohort {
	c := &Cohort{reference: reference, starts: []int{0}, rows: []*Sample{{Name: name}}}
	for i, contig := range reference.Contigs() {
		c.starts = append(c.starts, c.starts[i]+len(contig.Letters))
	}
	return c
}

// Add appends a row. The sample must be from Call or Read of a cohort with the same reference.
func (c *Cohort) Add(s *Sample) { c.rows = append(c.rows, s) }

// Reference returns the reference.
func (c *Cohort) Reference() *genome.Genome { return c.reference }

// Names returns the name of each row.
func (c *Cohort) Names() []string {
	names := make([]string, len(c.rows))
	for i, row := range c.rows {
		names[i] = row.Name
	}
	return names
}

func (c *Cohort) locate(position int) (contig, offset int) {
	contig = sort.SearchInts(c.starts, position+1) - 1
	return contig, position - c.starts[contig]
}

// base returns a letter of the reference, or N for any but a plain base.
func (c *Cohort) base(position int) byte {
	contig, offset := c.locate(position)
	return plain[c.reference.Contigs()[contig].Letters[offset]]
}

var plain = func() (letters [256]byte) {
	for i := range letters {
		letters[i] = 'N'
	}
	for _, base := range []byte("ACGT") {
		letters[base] = base
	}
	return letters
}()

func appendPlain(dst, letters []byte) []byte {
	dst = append(dst, letters...)
	for i := len(dst) - len(letters); i < len(dst); i++ {
		dst[i] = plain[dst[i]]
	}
	return dst
}
