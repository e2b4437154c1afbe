// Package longread maps a long read in as many parts as it has. Its seeds' hits are chained, the best chains are
// aligned first, each in letters that none before it has taken, and each part is then proved if seeds can vouch for its cost.
// Time and memory are linear in the read's length. docs/map.md says what is proved.
package longread

import (
	"cmp"
	"context"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/chain"
	"github.com/bandalign/bandalign/aligner/internal/extension"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/aligner/internal/seedindex"
	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/encode"
)

// Config is what all reads of a Mapper share.
type Config struct {
	grid.Costs
	// Margin is the cost over a part's from which other places are of no interest.
	Margin int
	// ProofWork is the work for each letter that a proof may take. With 0 none is tried.
	ProofWork int
	ISA       kernel.ISA
}

// Part is a local alignment of some letters of a read.
type Part struct {
	Contig int
	Strand seq.Strand
	// Path counts rows along that strand of the read, and columns along the contig. Its cost is that of its operations alone.
	grid.Path
	Score int

	// Proved is true if no alignment of its letters scores higher. Margin is how much lower those elsewhere
	// score, up to Config.Margin: all of them if it is proved, and otherwise those that were seen.
	Proved bool
	Margin int
	// Seeded counts its letters in seeds of its own chain, and Rival the most that another chain has of them.
	Seeded, Rival int
}

// Mapper keeps the working memory of one goroutine. It must not move after Init.
type Mapper struct {
	Config
	index *seedindex.Index
	// quick aligns from anchor to anchor, and prover makes a part optimal.
	quick, prover pairwise.Solver
	encoder       pairwise.Encoder
	box           [1]pairwise.Strand

	// strands has the read's letters as package extension takes them.
	strands [2][]byte
	// disjoint has as many disjoint samples as there can be, and all has every one if the read needs that.
	disjoint, all seedindex.Seeds
	anchors       [2][]chain.Anchor
	runs          []run
	// taken lists in order the letters that parts have, along the forward strand.
	taken     []seq.Span
	parts     []Part
	waypoints []grid.Point
	reversed  [2][]byte
	// path is that of a run, mended what it becomes, and detour another way for some of it.
	path, mended, detour grid.Path
	cores                []core
	diagonals            [2][]int
}

// Init readies the Mapper.
func (m *Mapper) Init(index *seedindex.Index, c Config) {
	m.index, m.Config = index, c
	local := pairwise.Config{
		Start: grid.Anywhere, End: grid.Anywhere, Strands: []bool{false}, Narrowest: encode.DNA, Ambiguity: encode.Unknown,
		Costs: c.Costs, BorrowCigar: true, ISA: c.ISA, Tuning: pairwise.DefaultTuning,
	}
	m.prover.Init(local)
	m.encoder.Init(&m.prover.Config)
	// Between anchors a noisy read may share too few k-mers to steer a band.
	local.Effort, local.WholeWork, local.Radius = pairwise.Fast, 12*local.WholeWork, 4*local.Radius
	m.quick.Init(local)
}

// Map returns the parts of a read that score at least so much, the best first. They share no letter of the read, and are
// valid until the next call. salt decides between equal places.
func (m *Mapper) Map(ctx context.Context, salt uint64, read []byte, leastScore int) ([]Part, error) {
	m.strands, m.parts, m.taken = extension.Strands(m.strands, read), m.parts[:0], m.taken[:0]
	if m.findRuns(salt); len(m.runs) == 0 || m.runs[0].Score < leastOfRead {
		return nil, ctx.Err()
	}
	// A read that belongs nowhere has many weak runs, if it has repeats.
	failures := 8 + len(read)/2000
	for i := 0; i < len(m.runs) && failures > 0; i++ {
		r := &m.runs[i]
		// A run's parts may leave some of its anchors, which then get their turn.
		for pending := (seq.Span{End: len(read)}).Without(m.taken); len(pending) > 0 && failures > 0; pending = pending[1:] {
			free, before := m.mirror(r.Strand, pending[0]), len(m.parts)
			anchors := r.within(free)
			if chain.Reads.Score(anchors) < leastSeeded {
				continue
			}
			if err := m.align(ctx, r, anchors, free, leastScore); err != nil {
				return nil, err
			} else if len(m.parts) == before {
				failures--
			} else {
				pending = append(pending, pending[0].Without(m.taken)...)
			}
		}
	}
	for i := range m.parts {
		if err := m.prove(ctx, &m.parts[i]); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(m.parts, func(a, b Part) int { return cmp.Compare(b.Score, a.Score) })
	return m.parts, ctx.Err()
}

// mirror turns rows of a strand into those of the forward one, or back.
func (m *Mapper) mirror(strand seq.Strand, rows seq.Span) seq.Span {
	if strand == seq.Reverse {
		return seq.Span{Start: len(m.strands[0]) - rows.End, End: len(m.strands[0]) - rows.Start}
	}
	return rows
}

func (p *Part) rows() seq.Span { return seq.Span{Start: p.Start.Row, End: p.End.Row} }
