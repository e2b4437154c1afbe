package proof

import (
	"math"
	"math/bits"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel/oneedit"
	"github.com/bandalign/bandalign/aligner/internal/kernel/shortseed"
	"github.com/bandalign/bandalign/aligner/internal/kmer"
)

// rule is a kind of seed of k letters: inexact if it has windows, short if it is scanned, and otherwise exact.
type rule struct {
	k       int
	windows windows
	scanned bool
}

func (r rule) isExact() bool { return r.windows.seeds == 0 && !r.scanned }

// worth returns the least that a break pays for a seed of bases that it has no hit of,
// also by leaving it out. An insertion's opening may be shared with another seed.
func (r rule) worth(p *grid.Pair) int {
	known := *p.Costs
	known.Unknowns = false
	least := kmer.Spoil(&known, r.k, true)
	if !r.isExact() {
		least = min(2*least, p.Deletion(2), p.Insertion(4)/2, r.k*p.Down())
	}
	if r.scanned {
		least = min(least, p.Deletion(1), shortseed.MaxTerm)
	}
	if p.Start.Clips() || p.End.Clips() {
		least = min(least, r.k*p.Skip)
	}
	return least
}

// offer is a rule with what it is expected to take and to give. Its figures steer the
// proof, but have no part in its truth.
type offer struct {
	rule
	// work is that of filling in a ledger, and credit that of 1,024 letters.
	work, credit int
}

// exactOffer has the k that promises the most clean seeds among so many diagonals or,
// where seeds are plentiful, a longer one that is quicker to check.
func (t Tuning) exactOffer(p *grid.Pair, cost, diagonals int, chance float64) offer {
	r := rule{k: kmer.Rare(diagonals, 6, chance)}
	for longest := min(r.k*3/2, kmer.MaxK(chance)); r.k < longest && 4*r.k*cost < p.Rows()*r.worth(p); {
		r.k++
	}
	return offer{r, t.BreakEven * (p.Rows() + diagonals), 960 * r.worth(p) / r.k}
}

// The halves of inexact seeds range from the shortest that chance does not swamp.
const shortestHalf, longestHalf = 5, oneedit.MaxLength

func (t Tuning) inexactOffer(p *grid.Pair, half, diagonals int, chance float64) offer {
	r := rule{k: 2 * half, windows: windows{seeds: 1}}
	worth := max(r.worth(p), 1)
	// A block of some thirty seeds is worth about what crossing a window costs.
	r.windows.bits = bits.Len(uint(24 * worth / p.Right()))
	r.windows.seeds = min(r.windows.span()*p.Right()/worth+2, maxBlockSeeds)

	// Of a million diagonals, so many match a half, and so many of those are hits.
	matching, chance := 1<<20, max(chance, 0.25)
	rare := 1.0
	for range half {
		rare *= chance
	}
	matching = int(rare * float64(matching))
	hitting := min(int(rare*float64(8*half*matching)), matching)
	// The fullest of many windows has about so many sixteenths of a hit.
	halves := 2 * r.windows.seeds
	mean := halves * 2 * r.windows.span() * hitting >> 16
	fullest := mean + 14*int(math.Sqrt(float64(mean))) + 40
	perHalf := 3*t.BreakEven + t.BreakEven*(diagonals>>6)*(matching/16+hitting)/3>>14
	return offer{
		r, p.Rows()/half*perHalf + t.BreakEven*(p.Rows()+p.Cols())/2,
		1024 * worth / r.k * max(16*halves-fullest, 0) / (16 * halves),
	}
}

// shortOffer expects hits to take back a fifth of the seeds' worth, as they do in random DNA.
func (t Tuning) shortOffer(p *grid.Pair, diagonals int) offer {
	return offer{shortSeeds, p.Rows() * (t.BreakEven/2 + diagonals/2), 800 * shortSeeds.worth(p) / shortSeeds.k}
}
