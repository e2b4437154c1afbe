// Package mapper places reads and mates on both strands of a genome, and says whether it has proved that no
// place, or pair of places, scores higher. docs/map.md gives the scores and the qualities.
package mapper

import (
	"context"
	"slices"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/longread"
	"github.com/bandalign/bandalign/aligner/internal/seedindex"
	"github.com/bandalign/bandalign/aligner/internal/shortread"
	"github.com/bandalign/bandalign/cigar"
)

// Reference is a genome. It is indexed once, on first need, and any number of Mappers may share it.
type Reference struct {
	contigs [][]byte
	threads int
	seeds   seedindex.Lazy
	set     *aligner.TargetSet
}

// NewReference wraps contigs, which must not change while it is in use. So many goroutines may index them.
func NewReference(contigs [][]byte, threads int) (*Reference, error) {
	letters := 0
	for _, contig := range contigs {
		if letters += len(contig); letters > seedindex.MaxLetters {
			return nil, seedindex.ErrTooLarge
		}
	}
	return &Reference{contigs: slices.Clone(contigs), threads: threads, set: aligner.NewTargetSet(contigs)}, nil
}

// Placement is where a read lies.
type Placement struct {
	// Contig counts from 0, in the order given to NewReference.
	Contig int
	// Result is not Aligned for a read that fits no better than chance. Its Score has the clip penalties taken off, and
	// its Cigar is valid until the Mapper's next call. For mates, Optimal is about the two together.
	aligner.Result
	// Quality is SAM's MAPQ, from 0 to 60.
	Quality int
	// Proper is true for mates that face each other within Options.MaxInsert.
	Proper bool
	// Supplementary has the other parts of a long read that aligns in several, the best first. Optimal is then about each part's own letters.
	Supplementary []Placement
}

// Mapper maps reads one after another. It is not safe for concurrent use: give each goroutine its own.
type Mapper struct {
	reference *Reference
	options   Options

	// hasSeeds is true if the scoring suits searcher and long, which are ready once index is set.
	hasSeeds bool
	searcher shortread.Searcher
	long     longread.Mapper
	index    *seedindex.Index
	// between aligns a short read from one end of its place to the other, and ranker does what seeds cannot.
	between, ranker *aligner.Aligner

	cigars [2]cigar.Cigar
}

// New returns a Mapper, or an error that names the option at fault.
func New(reference *Reference, options Options) (*Mapper, error) {
	options, err := options.resolved()
	if err != nil {
		return nil, err
	}
	m := &Mapper{reference: reference, options: options}
	local, global := options.forAligner(aligner.Local), options.forAligner(aligner.Global)
	local.Strand, local.JudgePlacement, global.Effort, global.BorrowCigar = aligner.Both, true, aligner.Exact, true
	if m.ranker, err = aligner.New(local); err != nil {
		return nil, err
	}
	if m.between, err = aligner.New(global); err != nil {
		return nil, err
	}
	m.searcher.Config, m.hasSeeds = options.forShortReads()
	m.searcher.ISA, err = kernel.Choose()
	return m, err
}

// Map places a read. Its name decides between places that score alike.
func (m *Mapper) Map(ctx context.Context, name string, read []byte) (Placement, error) {
	var placements [2]Placement
	err := m.place(ctx, name, placements[:1], read)
	return placements[0], err
}

// MapPair places two mates. Their scores count together, less a penalty unless they are a proper pair.
func (m *Mapper) MapPair(ctx context.Context, name string, first, second []byte) (mates [2]Placement, err error) {
	if err = m.place(ctx, name, mates[:], first, second); err != nil {
		return [2]Placement{}, err
	}
	insert := insertOf(&mates)
	mates[0].Proper = insert > 0 && insert <= m.options.MaxInsert
	mates[1].Proper = mates[0].Proper
	return mates, nil
}

func (m *Mapper) place(ctx context.Context, name string, placements []Placement, reads ...[]byte) (err error) {
	if m.hasSeeds && m.index == nil {
		if m.index, err = m.reference.seeds.Get(ctx, m.reference.contigs, m.reference.threads); err != nil {
			return err
		}
		short := m.searcher.Config
		m.searcher.Init(m.index, short)
		m.long.Init(m.index, longread.Config{Costs: short.Costs.Costs, Margin: short.Margin, ProofWork: m.options.proofWork(), ISA: short.ISA})
	}
	if m.hasSeeds && max(len(reads[0]), len(reads[len(reads)-1])) <= shortread.MaxRows {
		return m.placeShort(ctx, name, placements, reads)
	}
	return m.placeLong(ctx, name, placements, reads)
}
