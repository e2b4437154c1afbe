package block

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/cigar"
)

const (
	// A stretch aligns badly when its differences, at three times their letters, outweigh its
	// matches by minBadness. Thirty unrelated letters mostly do.
	minBadness = 20
	// inversionMargin is how far beyond such a stretch its inversion may reach.
	inversionMargin = 40
	// An inversion scores at least minInversionScore, and minInversionGain more than the
	// straight alignment of its letters.
	minInversionScore, minInversionGain = 56, 40
)

// fillInverted tries the other strand on each free gap between collinear paths that has about
// as many letters in both genomes. An inversion in a repeat has no anchor of its own.
func (c *Builder) fillInverted(paths []Path) []Path {
	sortByTarget(paths)
	fillings := make([]Path, len(paths))
	c.Each(len(paths)-1, func(w *Worker, i int) { fillings[i] = c.invertedFilling(w, &paths[i], &paths[i+1]) })
	for _, filling := range fillings {
		if len(filling.Ops) > 0 && c.isFree(filling.Strand, filling.Start, filling.End) {
			c.claim(filling.Strand, filling.Start, filling.End)
			paths = append(paths, filling)
		}
	}
	return paths
}

// invertedFilling returns the path that fills a gap on the other strand, or an empty one.
func (c *Builder) invertedFilling(w *Worker, left, right *Path) Path {
	onTarget, onQuery := seq.Span{Start: left.End.Target, End: right.Start.Target}, seq.Span{Start: left.End.Query, End: right.Start.Query}
	shorter, longer := min(onTarget.Len(), onQuery.Len()), max(onTarget.Len(), onQuery.Len())
	if !c.Collinear(left, right) || shorter*scoring.Match < minInversionScore || longer-shorter > MaxIndel || !c.isFree(left.Strand, left.End, right.Start) {
		return Path{}
	}
	onQuery = c.query[seq.Reverse].Mirror(onQuery)
	from := seq.Point{Target: onTarget.Start, Query: onQuery.Start}
	contigs := c.ContigsAt(left.Strand^1, from)
	filling := newPath(left.Strand^1, from, w.Extend(&contigs, from, seq.Onward, RoomUpTo(seq.Point{Target: onTarget.End, Query: onQuery.End}, seq.Onward)))
	filling.trim(seq.Backward, &contigs)
	filling.trim(seq.Onward, &contigs)
	if 10*filling.OnTarget().Len() < 9*shorter || TotalScore(filling.Ops) < max(minInversionScore, shorter*scoring.Match*3/4) {
		return Path{}
	}
	return filling
}

// splitInversions finds the inversions that are short enough for a path to have run
// straight through them, and makes each a path of its own.
func (c *Builder) splitInversions(paths []Path) []Path {
	parts := make([][]Path, len(paths))
	c.Each(len(paths), func(w *Worker, i int) {
		rest := paths[i]
		for _, stretch := range rest.badStretches() {
			if inverted, ok := c.invert(w, &rest, stretch); ok {
				parts[i] = append(parts[i], c.cutOut(&rest, &inverted), inverted)
			}
		}
		parts[i] = slices.DeleteFunc(append(parts[i], rest), func(p Path) bool { return len(p.Ops) == 0 })
	})
	return slices.Concat(parts...)
}

// badStretches returns copies of the parts of a path that align badly, in order.
func (p *Path) badStretches() (stretches []Path) {
	var start, end seq.Point
	badness, worst, first, last := 0, 0, 0, 0
	finish := func() {
		if worst >= minBadness {
			stretches = append(stretches, Path{p.Strand, start, end, slices.Clone(p.Ops[first : last+1])})
		}
		badness, worst = 0, 0
	}
	at := p.Start
	for i, op := range p.Ops {
		if badness == 0 {
			start, first = at, i
		}
		at = at.Past(op, seq.Onward)
		switch op.Kind() {
		case seq.UnknownColumn:
		case cigar.Equal:
			if badness -= op.Len(); badness <= 0 || op.Len() >= 2*MinEndMatches {
				finish()
			}
		default:
			if badness += 3 * op.Len(); badness > worst {
				worst, end, last = badness, at, i
			}
		}
	}
	finish()
	return stretches
}

// invert returns the best alignment on the other strand around a bad stretch of a path, if
// that is clearly better.
func (c *Builder) invert(w *Worker, p *Path, stretch Path) (Path, bool) {
	onTarget := stretch.OnTarget().Widened(inversionMargin).Within(p.OnTarget())
	onQuery := stretch.OnQuery().Widened(inversionMargin).Within(p.OnQuery())
	shortest := minInversionScore / scoring.Match
	if min(stretch.OnTarget().Len(), stretch.OnQuery().Len()) < shortest/2 ||
		min(onTarget.Len(), onQuery.Len()) < shortest || max(onTarget.Len(), onQuery.Len()) > maxBridge {
		return Path{}, false
	}
	other, onQuery := p.Strand^1, c.query[seq.Reverse].Mirror(onQuery)
	from := seq.Point{Target: onTarget.Start, Query: onQuery.Start}
	contigs := c.ContigsAt(other, from)
	target, query := contigs.Target.Letters(onTarget, &w.TargetLetters), contigs.Query.Letters(onQuery, &w.QueryLetters)
	// An inversion worth finding has a word of twelve letters intact.
	if w.words.lastShared(target, query, 12) == 0 {
		return Path{}, false
	}
	result := w.align(inverting, target, query)
	inverted := newPath(other, from.Moved(seq.Onward, result.TargetStart, result.QueryStart), slices.Clone(result.Cigar))
	inverted.trim(seq.Backward, &contigs)
	inverted.trim(seq.Onward, &contigs)
	// Beside the stretch, the straight alignment is taken to match.
	inside := stretch.OnTarget().Within(inverted.OnTarget()).Len()
	straight := TotalScore(stretch.Ops) + scoring.Match*(inverted.OnTarget().Len()-inside)
	score := TotalScore(inverted.Ops)
	return inverted, 2*inside >= stretch.OnTarget().Len() && score >= max(minInversionScore, straight+minInversionGain) &&
		!slices.ContainsFunc(inverted.Ops, isLongGap)
}

// cutOut takes an inversion's letters from a path, which keeps what follows them. It returns
// what comes before.
func (c *Builder) cutOut(p, inverted *Path) Path {
	contigs, onQuery := c.ContigsOf(p), c.query[seq.Reverse].Mirror(inverted.OnQuery())
	from, to := seq.Point{Target: inverted.Start.Target, Query: onQuery.Start}, seq.Point{Target: inverted.End.Target, Query: onQuery.End}
	before := p.tip(seq.Backward, from)
	before.clip(seq.Onward, from)
	before.trim(seq.Onward, &contigs)
	p.clip(seq.Backward, to)
	p.trim(seq.Backward, &contigs)
	return before
}
