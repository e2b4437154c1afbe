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
		p, err := m.ranked(ctx, read, 0, len(read))
		if !p.Aligned || p.ByChance {
			return nil, err
		}
		return []Placement{p}, err
	}
	parts, err := m.long.Map(ctx, saltOf(name), read, fewestInPart*m.long.Skip)
	for i := 0; i < len(parts) && err == nil; i++ {
		p := m.placementOf(&parts[i], len(read))
		if !p.Optimal && m.options.Effort == aligner.Exact {
			p, err = m.proved(ctx, read, p)
		}
		placements = append(placements, p)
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

// proved returns the best alignment of a part's letters. That proves no margin, so the quality is at most the part's own.
func (m *Mapper) proved(ctx context.Context, read []byte, part Placement) (Placement, error) {
	p, err := m.ranked(ctx, read, part.QueryStart, part.QueryEnd)
	if p.Score == part.Score {
		// Its name has chosen among equal places.
		part.Optimal, part.Equalled, part.Presumed, part.Quality = true, p.Equalled, p.Presumed, min(p.Quality, part.Quality)
		return part, err
	}
	if p.Contig != part.Contig || p.Reverse != part.Reverse || 2*(min(p.TargetEnd, part.TargetEnd)-max(p.TargetStart, part.TargetStart)) < p.TargetEnd-p.TargetStart {
		part.Quality = 1
	}
	p.Quality = min(p.Quality, part.Quality)
	return p, err
}

// ranked returns the best local alignment of some letters of a read, as package aligner finds it.
func (m *Mapper) ranked(ctx context.Context, read []byte, from, to int) (Placement, error) {
	hits, err := m.ranker.AlignRanked(ctx, nil, m.reference.set, 1, read[from:to])
	if len(hits) == 0 || len(hits[0].Cigar) == 0 {
		return Placement{}, err
	}
	p := Placement{Contig: hits[0].Target, Result: hits[0].Result, Quality: maxQuality}
	if p.QueryStart, p.QueryEnd = from+p.QueryStart, from+p.QueryEnd; p.Equalled {
		p.Quality = 0
	} else if p.Presumed {
		p.Quality = presumedQuality
	}
	return p, err
}
