// Package shortread finds the best place of a short read in a genome, or the best pair of places of two mates, and
// how much worse the next is. A path that matches none of n disjoint seeds pays for each, so once all hits of the rarest n
// have been extended, every cheaper place is known. docs/internals/placing.md gives the argument.
package shortread

import (
	"context"

	"github.com/bandalign/bandalign/aligner/internal/extension"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/lanes"
	"github.com/bandalign/bandalign/aligner/internal/seedindex"
)

const (
	// MaxRows is the length of the longest read.
	MaxRows = 512
	// MaxStep limits the costs' LongestStep.
	MaxStep = 1 << 12
)

// Config is what all searches of a Searcher share.
type Config struct {
	extension.Costs
	// Strands says whether the forward and the reverse one are searched.
	Strands [2]bool
	// Mates that do not face each other within MaxInsert letters pay Unpaired.
	MaxInsert, Unpaired int
	// Margin is the cost over the best from which other places are of no interest. Unless ListsAll is
	// set, neither are those that cost as much as a second place that is known.
	Margin   int
	ListsAll bool
	Budget
	// Guesses asks for a good place where the best cannot be proved, and Exhaustive for a proof at any price.
	Guesses, Exhaustive bool
	ISA                 kernel.ISA
}

// Budget limits a search. No value affects whether a proof is true.
type Budget struct {
	// ProofHits is how many hits a proof may take, and SpareHits how many more may go into the margin, or into a read
	// that allows no proof. Steps limits the extensions.
	ProofHits, SpareHits, Steps int
}

// DefaultBudget is a few milliseconds' worth.
var DefaultBudget = Budget{ProofHits: 1 << 14, SpareHits: 1 << 10, Steps: 1 << 18}

// Place is an alignment of a read: as a rule the best through one run of matches, its anchor.
type Place struct {
	anchor
	// Start and End count rows along the read's strand, and columns along the contig.
	Start, End grid.Point
	Cost       int
	// guessed is true if a better alignment may pass the anchor, and rescued once its surroundings have been searched for a mate.
	guessed, rescued bool
	// lot decides between places of equal cost.
	lot uint64
}

// anchor is the matches from one row up to another, on a diagonal of a contig.
type anchor struct {
	Contig, Strand, Diagonal int
	from, to                 int
}

// Read is a query and the highest cost, from -1, at which it has a place. Having none costs one more.
type Read struct {
	Letters []byte
	Limit   int
}

// Outcome is valid until the next search.
type Outcome struct {
	// Places has that of each read, or nil.
	Places [2]*Place
	Proper bool
	// Proved is true if no places cost less together.
	Proved bool
}

// Searcher keeps the working memory of one goroutine.
type Searcher struct {
	Config
	index    *seedindex.Index
	extender extension.Extender
	prices   prices

	reads   []read
	storage [2]read
	// seeds has the disjoint ones of both reads.
	seeds seedindex.Seeds
	salt  uint64
	standings
	// left is what remains of the budget.
	left Budget

	candidates []Place
	scorer     lanes.Scorer
}

// Init readies the Searcher.
func (s *Searcher) Init(index *seedindex.Index, c Config) {
	s.index, s.Config, s.scorer.ISA = index, c, c.ISA
	s.extender.Init(c.Costs)
	s.prices.set(&s.Costs, index.K, seedindex.Wildcards+1)
}

// Search places one read or two mates. salt decides between equal places. Its only error is that of ctx.
func (s *Searcher) Search(ctx context.Context, salt uint64, reads ...Read) (Outcome, error) {
	s.reads, s.salt, s.left, s.extender.Work = s.storage[:len(reads)], salt, s.Budget, 0
	s.load(reads)
	s.begin()
	s.prime()
	s.searchEasySeeds()
	s.searchRarestSeeds(ctx)
	if s.Guesses && s.floor() < s.best.cost {
		s.guess()
	}
	if s.Exhaustive && s.floor() < min(s.best.cost+1, s.horizon) {
		s.exhaust(ctx)
	}
	outcome := Outcome{Proper: s.best.proper, Proved: s.floor() >= s.best.cost && !s.mayPairCheaper()}
	for i, place := range s.best.places[:len(reads)] {
		if place >= 0 {
			outcome.Places[i] = &s.reads[i].places[place]
		}
	}
	return outcome, ctx.Err()
}

// load looks the seeds of both reads up together, so that their cache misses overlap.
func (s *Searcher) load(reads []Read) {
	var ends [3]int
	s.seeds.Samples = s.seeds.Samples[:0]
	for i := range reads {
		s.seeds.Samples = s.reads[i].reset(s, reads[i], s.seeds.Samples)
		ends[i+1] = len(s.seeds.Samples)
	}
	s.lookUp(&s.seeds)
	for i := range reads {
		s.reads[i].setSeeds(s, seedindex.Seeds{Samples: s.seeds.Samples[ends[i]:ends[i+1]], Hits: s.seeds.Hits[ends[i]:ends[i+1]]})
	}
}

// All returns the places of a read that the last search has found, and a cost that no other
// is below. One that is better than its neighbours stands for them.
func (s *Searcher) All(read int) (_ []Place, floor int) {
	return s.reads[read].places, min(s.floor(), s.horizon)
}
