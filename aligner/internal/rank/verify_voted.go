package rank

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/filter"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// tryLikeliest aligns the reads with as many targets as are wanted, each in its likeliest
// window. What they cost is the bound for all other windows.
func (v *verifier) tryLikeliest(voted []votedWindow) {
	if v.all {
		return
	}
	for i, left := 0, v.wanted; i < len(voted) && left > 0; i++ {
		if w := &voted[i]; !w.tried && v.standings[w.Target].aligned == 0 {
			v.tryTarget(voted, w.Target)
			left--
		}
	}
	// Without a limit every pair has an alignment, however poor.
	for target := 0; v.reads[0].limit == grid.Unbounded && target < v.targets() && !v.isFull(); target++ {
		v.tryTarget(voted, target)
	}
}

// tryTarget aligns each read that still lacks it with a target, in its likeliest window.
func (v *verifier) tryTarget(voted []votedWindow, target int) {
	for i := range v.reads {
		if v.standings[target].reads[i].aligned {
			continue
		}
		w := &votedWindow{read: i}
		w.Window = v.reads[i].whole(target)
		w.To = min(w.To, w.From+v.reads[i].strands[0].Rows()*9/8+8)
		if at := slices.IndexFunc(voted, func(w votedWindow) bool { return w.Target == target && w.read == i }); at >= 0 {
			w = &voted[at]
		}
		v.tryVoted(w)
	}
}

func (v *verifier) tryVoted(voted *votedWindow) {
	if voted.tried {
		return
	}
	r := &v.reads[voted.read]
	s, w := &r.strands[voted.strand], r.whole(voted.Target)
	if hasWindows(&s.Pair) {
		// Where gaps are cheap, a proof must look far along the target. A window
		// that reaches as far lets it build on the band that was searched.
		margin := 0
		if s.Rows() >= 1000 && !s.Start.Clips() {
			margin = s.Rows() * min(s.Typical()/s.Right(), 8) / 16
		}
		w.From, w.To = max(w.From, voted.From-margin), min(w.To, voted.To+margin)
	}
	voted.tried = true
	v.try(voted.read, s, w, v.bar(voted.read, s.Reverse, w.Target, r.limit), false)
}

// tryRivals aligns the next likeliest windows, for want of a proof, and reports whether one was better.
func (v *verifier) tryRivals(voted []votedWindow) (improved bool) {
	const mostRivals = 8
	before := v.used
	for i := range voted[:min(len(voted), len(v.reads)*(v.wanted+mostRivals))] {
		w := &voted[i]
		if own := v.standings[w.Target].reads[w.read].place; own != nil && own.Reverse == v.reads[w.read].strands[w.strand].Reverse {
			// A window that has been searched, but for the margins, holds nothing new.
			margin := own.Rows()/8 + 8
			w.tried = w.tried || own.window.Holds(filter.Window{From: w.From + margin, To: w.To - margin})
		}
		if isRival(w.Votes, voted[0].Votes) && w.Votes > clearVotes {
			v.tryVoted(w)
			v.tryTarget(voted, w.Target)
		}
	}
	return v.used > before
}

// improveLeader makes the paths of an unproved best target the best in their own
// windows, if the budget allows. A band misses the noisiest stretches of a read.
func (v *verifier) improveLeader() {
	if len(v.leaders) == 0 || !v.solver.Proves() {
		return
	}
	target := v.leaders[0].target
	for i, own := range v.standings[target].reads {
		if p := own.place; p != nil {
			p.Known = v.solver.Prove(&p.Problem, p.Known, own.cost, v.budget(&p.Pair))
			v.reenter(i, target)
		}
	}
}
