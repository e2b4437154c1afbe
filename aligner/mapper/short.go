package mapper

import (
	"context"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/internal/chance"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/shortread"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
)

func (m *Mapper) placeShort(ctx context.Context, name string, placements []Placement, reads [][]byte) error {
	s := &m.searcher
	var asked [2]shortread.Read
	for i, letters := range reads {
		asked[i] = shortread.Read{Letters: letters, Limit: max(s.Skip*(len(letters)-m.fewestMatches(len(letters))), -1)}
	}
	outcome, err := s.Search(ctx, saltOf(name), asked[:len(reads)]...)
	for i := 0; i < len(reads) && err == nil; i++ {
		if placements[i] = (Placement{Result: aligner.Result{Alphabet: encode.DNA}}); outcome.Places[i] != nil {
			err = m.describe(ctx, i, outcome.Places[i], reads[i], &placements[i])
			outcome.Proved = outcome.Proved && placements[i].Aligned
		}
	}
	for i := range reads {
		placements[i].Optimal = outcome.Proved
	}
	return err
}

// fewestMatches returns how many a read's score must be worth: two more than the longest run that chance gives.
func (m *Mapper) fewestMatches(rows int) int {
	matches := 2
	for runs := 2 * float64(rows) * float64(m.index.Letters()); runs > 1; runs *= m.index.Chance {
		matches++
	}
	return matches
}

// saltOf hashes a name, alike on every machine.
func saltOf(name string) (salt uint64) {
	for i := range len(name) {
		salt = (salt ^ uint64(name[i])) * 0x100000001B3
	}
	return (salt ^ salt>>29) * 0x9E3779B97F4A7C15
}

// describe fills in the placement of the i-th read, unless chance explains its alignment.
func (m *Mapper) describe(ctx context.Context, i int, place *shortread.Place, read []byte, p *Placement) error {
	s, cost := &m.searcher, place.Cost
	ops, ok := s.AppendGapless(m.cigars[i][:0], i, place)
	if !ok {
		target, query := s.Letters(i, place)
		aligned, err := m.between.Align(ctx, target, query)
		if err != nil {
			return err
		}
		ops = append(ops[:0], aligned.Cigar...)
		cost = s.Skip*len(query) - aligned.Score + s.Clipping(place.Start.Row) + s.Clipping(len(read)-place.End.Row)
	}
	if m.cigars[i] = ops; chance.Explains(ops, encode.DNA, read, 2*len(read)*m.index.Letters()) {
		return nil
	}
	lo, hi, edits := outline(place.Start, ops)
	margin := s.MarginOf(i, lo, hi)
	*p = Placement{Contig: place.Contig, Quality: qualityOf(margin, s.Mismatch), Result: aligner.Result{
		Aligned: true, Reverse: place.Strand == 1, Alphabet: encode.DNA, Score: s.Skip*len(read) - cost, Edits: edits,
		TargetStart: place.Start.Col, TargetEnd: place.End.Col, QueryStart: place.Start.Row, QueryEnd: place.End.Row, Cigar: ops,
		Equalled: margin.Seen == 0, Presumed: margin.Seen > 0 && margin.Proved <= 0,
	}}
	if p.Reverse {
		p.QueryStart, p.QueryEnd = len(read)-place.End.Row, len(read)-place.Start.Row
	}
	return nil
}

// outline returns the outermost diagonals of an alignment, and its edits.
func outline(at grid.Point, ops cigar.Cigar) (lo, hi, edits int) {
	lo, hi = at.Diagonal(), at.Diagonal()
	for _, op := range ops {
		if at = at.After(op); op.Kind() != cigar.Equal {
			lo, hi, edits = min(lo, at.Diagonal()), max(hi, at.Diagonal()), edits+op.Len()
		}
	}
	return lo, hi, edits
}
