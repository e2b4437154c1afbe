package mapper

import (
	"context"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/encode"
)

// placeLong gives each read its best local alignment, whatever its mate's.
func (m *Mapper) placeLong(ctx context.Context, placements []Placement, reads [][]byte) (err error) {
	for i, read := range reads {
		if m.hits, err = m.ranker.AlignRanked(ctx, m.hits[:0], m.reference.set, 1, read); err != nil {
			return err
		}
		p := &placements[i]
		if len(m.hits) == 0 || len(m.hits[0].Cigar) == 0 || m.hits[0].ByChance {
			*p = Placement{Result: aligner.Result{Alphabet: encode.DNA}}
			continue
		}
		*p = Placement{Contig: m.hits[0].Target, Result: m.hits[0].Result, Quality: maxQuality}
		// The search knew nothing of this penalty, which could have lowered only other alignments.
		if penalty := m.options.ClipPenalty * (min(p.QueryStart, 1) + min(len(read)-p.QueryEnd, 1)); penalty > 0 {
			p.Score, p.Optimal = p.Score-penalty, false
		}
		if p.Equalled {
			p.Quality = 0
		} else if p.Presumed {
			p.Quality = presumedQuality
		}
	}
	if len(reads) == 2 {
		mates := (*[2]Placement)(placements)
		insert := insertOf(mates)
		proved := mates[0].Optimal && mates[1].Optimal && insert > 0 && insert <= m.options.MaxInsert
		mates[0].Optimal, mates[1].Optimal = proved, proved
	}
	return nil
}
