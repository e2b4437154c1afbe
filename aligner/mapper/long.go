package mapper

import (
	"context"
	"slices"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/internal/longread"
	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/encode"
)

// fewestInPart is how many matches a part's score must be worth. Chance gives more than the longest run, once gaps are cheap.
const fewestInPart = 50

// placeLong gives each read its best alignments, whatever its mate's.
func (m *Mapper) placeLong(ctx context.Context, name string, placements []Placement, reads [][]byte) error {
	for i, read := range reads {
		parts, err := m.partsOf(ctx, name, read)
		if placements[i] = (Placement{Result: aligner.Result{Alphabet: encode.DNA}}); err != nil {
			return err
		} else if len(parts) > 0 {
			placements[i] = parts[0]
			placements[i].Supplementary = parts[1:]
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

// partsOf returns those of a read, the best first.
func (m *Mapper) partsOf(ctx context.Context, name string, read []byte) (placements []Placement, err error) {
	if !m.hasSeeds {
		return m.appendRanked(ctx, nil, read, 0, len(read))
	}
	parts, err := m.long.Map(ctx, saltOf(name), read, fewestInPart*m.long.Skip)
	for i := 0; i < len(parts) && err == nil; i++ {
		if p := m.placementOf(&parts[i], len(read)); p.Optimal || m.options.Effort != aligner.Exact {
			placements = append(placements, p)
		} else {
			placements, err = m.appendRanked(ctx, placements, read, p.QueryStart, p.QueryEnd)
		}
	}
	slices.SortStableFunc(placements, func(a, b Placement) int { return b.Score - a.Score })
	return placements, err
}

func (m *Mapper) placementOf(part *longread.Part, rows int) Placement {
	p := Placement{Contig: part.Contig, Quality: qualityOfPart(part, m.long.Mismatch), Result: aligner.Result{
		Aligned: true, Optimal: part.Proved, Reverse: part.Strand == seq.Reverse, Alphabet: encode.DNA, Score: part.Score, Edits: part.Ops.Stats().Edits(),
		TargetStart: part.Start.Col, TargetEnd: part.End.Col, QueryStart: part.Start.Row, QueryEnd: part.End.Row, Cigar: part.Ops,
	}}
	if p.Equalled, p.Presumed = p.Quality == 0, p.Quality > 0 && !p.Optimal; p.Reverse {
		p.QueryStart, p.QueryEnd = rows-part.End.Row, rows-part.Start.Row
	}
	return p
}

// appendRanked appends the best local alignment of some letters of a read, as package aligner finds it, unless chance explains that.
func (m *Mapper) appendRanked(ctx context.Context, placements []Placement, read []byte, from, to int) ([]Placement, error) {
	hits, err := m.ranker.AlignRanked(ctx, nil, m.reference.set, 1, read[from:to])
	if len(hits) == 0 || len(hits[0].Cigar) == 0 || hits[0].ByChance {
		return placements, err
	}
	p := Placement{Contig: hits[0].Target, Result: hits[0].Result, Quality: maxQuality}
	if p.QueryStart, p.QueryEnd = from+p.QueryStart, from+p.QueryEnd; p.Equalled {
		p.Quality = 0
	} else if p.Presumed {
		p.Quality = presumedQuality
	}
	return append(placements, p), err
}
