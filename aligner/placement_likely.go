package aligner

import (
	"cmp"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/place"
)

// likelyWindow is a window that the k-mers of a read's strand point to.
type likelyWindow struct {
	place.Candidate
	read, strand int
	tried        bool
}

// tryLikeliest aligns the reads with as many targets as are wanted, each in its likeliest
// window. What they cost is the bound for all other windows.
func (p *placer) tryLikeliest() {
	if p.likely, p.thorough = p.likely[:0], false; p.all {
		return
	}
	// A glance finds an accurate read's place in a genome, but cannot tell close relatives apart.
	if !p.keepsPaths || p.wanted > 1 || len(p.reads) > 1 || p.listLikely(false) < clearVotes {
		p.listLikely(true)
	}
	for i, left := 0, p.wanted; i < len(p.likely) && left > 0; i++ {
		if l := &p.likely[i]; !l.tried && p.standings[l.Target].aligned == 0 {
			p.tryTarget(l.Target)
			left--
		}
	}
	// Without a limit every pair has an alignment, however poor.
	for target := 0; p.reads[0].limit == grid.Unbounded && target < p.targets() && !p.isFull(); target++ {
		p.tryTarget(target)
	}
}

// clearVotes is more than a window gets by chance.
const clearVotes = 3

// listLikely lists the likely windows, most votes first, and returns the most.
func (p *placer) listLikely(thorough bool) (most int) {
	p.likely, p.thorough, p.strayVotes = p.likely[:0], thorough, 0
	for i := range p.reads {
		for s := range p.reads[i].strands {
			for candidate := range p.reads[i].queries[s].Likely(thorough) {
				p.likely, most = append(p.likely, likelyWindow{Candidate: candidate, read: i, strand: s}), max(most, candidate.Votes)
			}
		}
	}
	// Most windows have a stray vote or two, and sorting them all would take longer than the rest.
	if p.wanted == 1 && len(p.reads) == 1 {
		p.likely = slices.DeleteFunc(p.likely, func(l likelyWindow) bool {
			if !isRival(l.Votes, most) {
				p.strayVotes = max(p.strayVotes, l.Votes)
			}
			return !isRival(l.Votes, most)
		})
	}
	slices.SortFunc(p.likely, func(a, b likelyWindow) int {
		return cmp.Or(b.Votes-a.Votes, a.read-b.read, a.strand-b.strand, a.From-b.From)
	})
	return most
}

// isRival reports whether a window with so many votes may well beat the one with most.
func isRival(votes, most int) bool { return 2*votes >= most }

// isFull reports whether as many targets as are wanted have all reads aligned.
func (p *placer) isFull() bool {
	_, _, ok := p.threshold(p.wanted)
	return ok
}

// tryTarget aligns each read that still lacks it with a target, in its likeliest window.
func (p *placer) tryTarget(target int) {
	for i := range p.reads {
		if p.standings[target].reads[i].aligned {
			continue
		}
		r := &p.reads[i]
		l := &likelyWindow{read: i}
		l.Window = r.targets.whole(target)
		l.To = min(l.To, l.From+r.strands[0].Rows()*9/8+8)
		if at := slices.IndexFunc(p.likely, func(l likelyWindow) bool { return l.Target == target && l.read == i }); at >= 0 {
			l = &p.likely[at]
		}
		p.tryLikely(l)
	}
}

func (p *placer) tryLikely(l *likelyWindow) {
	if l.tried {
		return
	}
	r := &p.reads[l.read]
	s, w := &r.strands[l.strand], r.targets.whole(l.Target)
	if hasWindows(&s.Pair) {
		// Where gaps are cheap, a proof must look far along the target. A window
		// that reaches as far lets it build on the band that was searched.
		margin := 0
		if s.Rows() >= 1000 && !s.Start.Clips() {
			margin = s.Rows() * min(s.Typical()/s.Right(), 8) / 16
		}
		w.From, w.To = max(w.From, l.From-margin), min(w.To, l.To+margin)
	}
	l.tried = true
	p.try(l.read, s, w, p.bar(l.read, s, l.Target, r.limit), false)
}

// tryRivals aligns the next likeliest windows, for want of a proof, and reports whether one was better.
func (p *placer) tryRivals() (improved bool) {
	const mostRivals = 8
	before := p.usedSites
	if !p.thorough {
		p.listLikely(true)
	}
	for i := range p.likely[:min(len(p.likely), len(p.reads)*(p.wanted+mostRivals))] {
		l := &p.likely[i]
		if own := p.standings[l.Target].reads[l.read].site; own != nil && own.reverse == p.reads[l.read].strands[l.strand].reverse {
			// A window that has been searched, but for the margins, holds nothing new.
			margin := own.Rows()/8 + 8
			l.tried = l.tried || own.window.Holds(place.Window{From: l.From + margin, To: l.To - margin})
		}
		if isRival(l.Votes, p.likely[0].Votes) && l.Votes > clearVotes {
			p.tryLikely(l)
			p.tryTarget(l.Target)
		}
	}
	return p.usedSites > before
}
