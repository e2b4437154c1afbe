package lanes

import (
	"math"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// bestByEnd returns the best score of the paths that end in each column, by Gotoh's recurrence.
func bestByEnd(p *Problem, target []byte) (best []int) {
	const never = math.MinInt / 2
	rows := len(p.Query)
	cells, deletions := make([]int, rows+1), slices.Repeat([][2]int{{never, never}}, rows+1)
	for row := 1; row <= rows && !p.local(); row++ {
		cells[row] = -p.Deletion(row)
	}
	for _, letter := range target {
		diagonal, insertions := 0, [2]int{never, never}
		for row := 1; row <= rows; row++ {
			score := diagonal + p.Skip - p.Substitution(p.Query[row-1], letter)
			for i, gap := range p.Gaps {
				deletions[row][i] = max(deletions[row][i], cells[row]-gap.Open) - gap.Extend
				insertions[i] = max(insertions[i], cells[row-1]-gap.Open) - gap.Extend
				score = max(score, deletions[row][i], insertions[i])
			}
			if diagonal, cells[row] = cells[row], score; p.local() {
				cells[row] = max(score, 0)
			}
		}
		if best = append(best, cells[rows]); p.local() {
			best[len(best)-1] = slices.Max(cells)
		}
	}
	return best
}

func TestScanFindsEveryBestEnd(t *testing.T) {
	var scorer Scorer
	found := 0
	for seed := range uint64(300) {
		random := seqtest.New(seed)
		ends := seqtest.Pick(random, grid.AlongTarget, grid.Anywhere, grid.Anywhere)
		p := &Problem{Costs: randomCosts(random, ends.Clips()), Start: ends, End: ends}
		if random.IntN(2) == 0 {
			p.Costs = &grid.Costs{Symbols: 4, Skip: 2, Mismatch: 6, Gaps: []grid.Gap{{Open: 4, Extend: 2}, {Open: 24, Extend: 1}}}
		}
		p.Query = random.Codes(1+random.IntN(90), p.Symbols)
		target, copied := random.Codes(1+random.IntN(seqtest.Pick(random, 50, 3000)), p.Symbols), randomTargets(random, p, 1)[0]
		for range random.IntN(3) {
			target = slices.Insert(target, random.IntN(len(target)+1), copied...)
		}
		best := bestByEnd(p, target)
		least, gain := slices.Max(best)+seqtest.Pick(random, 1, 0, 0, -20), p.Skip*len(p.Query)
		if p.local() {
			least = max(least, 1)
		}
		var want []int
		for i, score := range best {
			if score >= least && score == slices.Max(best) {
				want = append(want, i+1)
			}
		}
		for _, scorer.ISA = range kernel.Supported() {
			scan := Scan{Target: target, Least: least, Span: len(p.Query) + p.LongestGap(gain-least)}
			if !scorer.Scan(t.Context(), p, &scan) {
				continue
			}
			if !slices.Equal(scan.Ends, want) || want != nil && scan.Score != slices.Max(best) {
				t.Fatalf("seed %d, %v: %d at %v, want %d at %v", seed, scorer.ISA, scan.Score, scan.Ends, slices.Max(best), want)
			}
			found += min(len(want), 1)
		}
	}
	if found < 150 {
		t.Errorf("only %d scans had an end to find", found)
	}
}
