package cohort

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/genome"
)

// Mask makes a sample unknown at some letters of the reference, and wherever its deletions touch those.
func (c *Cohort) Mask(s *Sample, mask *genome.Mask) {
	var masked Sample
	for _, r := range mask.Regions() {
		if 0 <= r.Contig && r.Contig < len(c.starts)-1 {
			start, end := c.starts[r.Contig], c.starts[r.Contig+1]
			masked.gaps = append(masked.gaps, gap{start + max(r.Start, 0), min(start+r.End, end), unknown})
		}
	}
	masked.gaps = joinGaps(masked.gaps)
	touches := func(start, end int) bool {
		next := masked.gapsFrom(start)
		return len(next) > 0 && next[0].start < end
	}
	s.snps = slices.DeleteFunc(s.snps, func(v snp) bool { return touches(v.position(), v.position()+1) })
	s.insertions = slices.DeleteFunc(s.insertions, func(v insertion) bool { return touches(v.after, v.after+1) })
	gaps := slices.Clone(masked.gaps)
	for _, g := range s.gaps {
		if g.kind == deleted && touches(g.start, g.end) {
			g.kind = unknown
		}
		// What the mask leaves of a structural deletion is still known to be gone.
		for _, cut := range masked.gapsFrom(g.start) {
			if g.kind != lost || cut.start >= g.end {
				break
			}
			gaps, g.start = append(gaps, gap{g.start, cut.start, lost}), cut.end
		}
		gaps = append(gaps, g)
	}
	s.gaps = joinGaps(slices.DeleteFunc(gaps, func(g gap) bool { return g.start >= g.end }))
}
