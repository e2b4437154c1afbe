package rank

import (
	"math"

	"github.com/bandalign/bandalign/aligner/internal/filter"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
)

// sieve is the second stage: the windows of each strand that the lower bound leaves.
type sieve [2][]filter.Window

// within returns the windows where a read can cost bound or less, and whether a budget allows
// searching them.
func (s *sieve) within(r *read, bound, budget int) (_ [][]filter.Window, ok bool) {
	pair := &r.strands[0].Pair
	search := filter.Search{Bound: bound, ColumnWork: pairwise.ColumnWork(pair, bound), Budget: budget / len(r.strands)}
	// The read's own window is on the budget of a pair.
	columns := budget/search.ColumnWork + 4*pair.Rows()
	for i := range r.strands {
		if s[i] = r.queries[i].Within(search, s[i]); !hasWindows(pair) {
			s[i] = r.wholeTargets(s[i])
		}
		for _, w := range s[i] {
			if columns -= w.To - w.From; columns < 0 && budget < math.MaxInt {
				return nil, false
			}
		}
	}
	return s[:len(r.strands)], true
}

// wholeTargets widens windows, which are in order, to their targets.
func (r *read) wholeTargets(windows []filter.Window) []filter.Window {
	whole := windows[:0]
	for _, w := range windows {
		if last := len(whole) - 1; last >= 0 && whole[last].Target == w.Target {
			whole[last].Floor = min(whole[last].Floor, w.Floor)
		} else {
			whole = append(whole, r.whole(w.Target))
			whole[last+1].Floor = w.Floor
		}
	}
	return whole
}
