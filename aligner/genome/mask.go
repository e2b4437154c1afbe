package genome

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/seq"
)

// Mask is a set of letters of a target.
type Mask struct{ regions []Region }

// NewMask returns the letters of regions, which may overlap and come in any order. What a
// target lacks of them is ignored.
func NewMask(regions []Region) *Mask { return &Mask{slices.Clone(regions)} }

// Regions returns those given to NewMask. The caller must not change them.
func (m *Mask) Regions() []Region { return m.regions }

// on returns the mask's spans of a target, in order. m may be nil.
func (m *Mask) on(target *seq.Assembly) (spans []seq.Span) {
	for i := 0; m != nil && i < len(m.regions); i++ {
		if r := m.regions[i]; 0 <= r.Contig && r.Contig < len(target.Spans) {
			contig := target.Spans[r.Contig]
			spans = append(spans, seq.Span{Start: contig.Start + r.Start, End: contig.Start + r.End}.Within(contig))
		}
	}
	return seq.Union(spans)
}
