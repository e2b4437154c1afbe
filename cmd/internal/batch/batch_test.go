package batch

import (
	"bytes"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func all(p Plan) []Pair { return slices.Collect(p.Pairs(0, p.Len())) }

func TestPlanHasEachPairOnce(t *testing.T) {
	for _, n := range []int{2, 3, tile, tile + 1, 3*tile + 5} {
		for _, plan := range []Plan{{Genomes: n}, {Genomes: n, Reference: true}} {
			pairs := all(plan)
			seen := map[Pair]bool{}
			for _, p := range pairs {
				if seen[p] || p.Target >= p.Query || p.Query >= n || plan.Reference && p.Target != 0 {
					t.Fatalf("%+v yields %+v", plan, p)
				}
				seen[p] = true
			}
			if len(pairs) != plan.Len() {
				t.Errorf("%+v yields %d pairs, want %d", plan, len(pairs), plan.Len())
			}
			var joined []Pair
			for part := range 7 {
				joined = slices.AppendSeq(joined, plan.Pairs(part*len(pairs)/7, (part+1)*len(pairs)/7))
			}
			if !slices.Equal(joined, pairs) {
				t.Errorf("%+v: seven parts do not add up to the whole", plan)
			}
		}
	}
}

// genomeBytes is a little more than the cache counts for a test genome.
const genomeBytes = 2200

// run borrows every pair of a plan, and returns how many loads that took and the
// most bytes held.
func run(t *testing.T, plan Plan, budget int64, once bool, workers int) (loads, peak int64) {
	t.Helper()
	g, err := genome.New([]genome.Contig{{Letters: bytes.Repeat([]byte("A"), 1000)}})
	if err != nil {
		t.Fatal(err)
	}
	var count atomic.Int64
	cache := NewCache(plan.Genomes, plan.Pairs(0, plan.Len()), budget, func(int) (*genome.Genome, bool, error) {
		count.Add(1)
		return g, once, nil
	})
	pairs := make(chan Pair)
	var group sync.WaitGroup
	for range workers {
		group.Go(func() {
			for p := range pairs {
				for _, index := range []int{p.Target, p.Query} {
					if got, err := cache.Borrow(index); got != g {
						t.Errorf("genome %d: %v", index, err)
					}
				}
				cache.mutex.Lock()
				peak = max(peak, cache.held)
				cache.mutex.Unlock()
				cache.Return(p.Target)
				cache.Return(p.Query)
			}
		})
	}
	for _, p := range all(plan) {
		pairs <- p
	}
	close(pairs)
	group.Wait()
	if cache.held != 0 {
		t.Errorf("%d bytes are held after the last pair", cache.held)
	}
	return count.Load(), peak
}

func TestCacheLoadsOnceWhenMemoryAllows(t *testing.T) {
	if loads, _ := run(t, Plan{Genomes: 100}, 100*genomeBytes, false, 4); loads != 100 {
		t.Errorf("%d loads of 100 genomes", loads)
	}
}

func TestCacheKeepsToItsBudget(t *testing.T) {
	const budget = (2*tile + 2) * genomeBytes
	plan := Plan{Genomes: 10 * tile}
	loads, peak := run(t, plan, budget, false, 1)
	if peak > budget || loads > int64(2*plan.Len()/tile) {
		t.Errorf("%d loads for %d pairs, and %d bytes of %d held", loads, plan.Len(), peak, budget)
	}
	if _, peak := run(t, Plan{Genomes: 20}, 0, false, 3); peak > 6*genomeBytes {
		t.Errorf("three workers with no budget held %d bytes", peak)
	}
}

func TestCacheHoldsLittleForAReference(t *testing.T) {
	loads, peak := run(t, Plan{Genomes: 500, Reference: true}, 0, false, 1)
	if loads != 500 || peak > 2*genomeBytes {
		t.Errorf("%d loads, %d bytes", loads, peak)
	}
}

func TestCacheNeverRereadsAPipe(t *testing.T) {
	if loads, _ := run(t, Plan{Genomes: 20}, 0, true, 2); loads != 20 {
		t.Errorf("%d loads of 20 pipes", loads)
	}
}

func TestCachePassesOnErrors(t *testing.T) {
	broken := errors.New("broken")
	cache := NewCache(2, Plan{Genomes: 2}.Pairs(0, 1), 0, func(int) (*genome.Genome, bool, error) { return nil, false, broken })
	if _, err := cache.Borrow(1); !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
}

func TestOutlinesOutlastTheirGenomes(t *testing.T) {
	random := seqtest.New(1)
	letters := random.Letters(10_000)
	g, err := genome.New([]genome.Contig{{Letters: letters}})
	if err != nil {
		t.Fatal(err)
	}
	plan := Plan{Genomes: 8}
	// The larger budget has room for every outline, and for no genome beside a pair.
	for budget, want := range map[int64]int{int64(2 * plan.Genomes * g.Sketch().Size()): plan.Genomes - 1, 0: plan.Len()} {
		cache := NewCache(plan.Genomes, plan.Pairs(0, plan.Len()), budget, func(int) (*genome.Genome, bool, error) { return g, false, nil })
		borrowed := 0
		for _, pair := range all(plan) {
			if target, _, ok := cache.Outlines(pair); ok && target.Letters == len(letters) {
				cache.Skip(pair)
				continue
			}
			borrowed++
			for _, index := range []int{pair.Target, pair.Query} {
				if _, err := cache.Borrow(index); err != nil {
					t.Fatal(err)
				}
				cache.KeepOutline(index, g)
				cache.Return(index)
			}
		}
		if borrowed != want || cache.held != 0 || cache.idle.Len() != 0 {
			t.Errorf("budget %d: %d pairs were borrowed, want %d; %d bytes are still held", budget, borrowed, want, cache.held)
		}
	}
}
