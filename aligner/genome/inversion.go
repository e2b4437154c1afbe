package genome

import (
	"slices"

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
func (c *Comparer) fillInverted(paths []path) []path {
	sortByTarget(paths)
	fillings := make([]path, len(paths))
	c.each(len(paths)-1, func(w *worker, i int) { fillings[i] = c.invertedFilling(w, &paths[i], &paths[i+1]) })
	for _, filling := range fillings {
		if len(filling.ops) > 0 && c.isFree(filling.strand, filling.start, filling.end) {
			c.claim(filling.strand, filling.start, filling.end)
			paths = append(paths, filling)
		}
	}
	return paths
}

// invertedFilling returns the path that fills a gap on the other strand, or an empty one.
func (c *Comparer) invertedFilling(w *worker, left, right *path) path {
	onTarget, onQuery := span{left.end.target, right.start.target}, span{left.end.query, right.start.query}
	shorter, longer := min(onTarget.len(), onQuery.len()), max(onTarget.len(), onQuery.len())
	if !c.collinear(left, right) || shorter*scoring.Match < minInversionScore || longer-shorter > maxIndel || !c.isFree(left.strand, left.end, right.start) {
		return path{}
	}
	onQuery = c.query[reverse].mirror(onQuery)
	from := point{onTarget.start, onQuery.start}
	contigs := c.contigsAt(left.strand^1, from)
	filling := newPath(left.strand^1, from, w.extend(&contigs, from, onward, roomUpTo(point{onTarget.end, onQuery.end}, onward)))
	filling.trim(backward, &contigs)
	filling.trim(onward, &contigs)
	if 10*filling.onTarget().len() < 9*shorter || totalScore(filling.ops) < max(minInversionScore, shorter*scoring.Match*3/4) {
		return path{}
	}
	return filling
}

// splitInversions finds the inversions that are short enough for a path to have run
// straight through them, and makes each a path of its own.
func (c *Comparer) splitInversions(paths []path) []path {
	parts := make([][]path, len(paths))
	c.each(len(paths), func(w *worker, i int) {
		rest := paths[i]
		for _, stretch := range rest.badStretches() {
			if inverted, ok := c.invert(w, &rest, stretch); ok {
				parts[i] = append(parts[i], c.cutOut(&rest, &inverted), inverted)
			}
		}
		parts[i] = slices.DeleteFunc(append(parts[i], rest), func(p path) bool { return len(p.ops) == 0 })
	})
	return slices.Concat(parts...)
}

// badStretches returns copies of the parts of a path that align badly, in order.
func (p *path) badStretches() (stretches []path) {
	var start, end point
	badness, worst, first, last := 0, 0, 0, 0
	finish := func() {
		if worst >= minBadness {
			stretches = append(stretches, path{p.strand, start, end, slices.Clone(p.ops[first : last+1])})
		}
		badness, worst = 0, 0
	}
	at := p.start
	for i, op := range p.ops {
		if badness == 0 {
			start, first = at, i
		}
		at = at.past(op, onward)
		switch op.Kind() {
		case unknownColumn:
		case cigar.Equal:
			if badness -= op.Len(); badness <= 0 || op.Len() >= 2*minEndMatches {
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
func (c *Comparer) invert(w *worker, p *path, stretch path) (path, bool) {
	onTarget := stretch.onTarget().widened(inversionMargin).within(p.onTarget())
	onQuery := stretch.onQuery().widened(inversionMargin).within(p.onQuery())
	shortest := minInversionScore / scoring.Match
	if min(stretch.onTarget().len(), stretch.onQuery().len()) < shortest/2 ||
		min(onTarget.len(), onQuery.len()) < shortest || max(onTarget.len(), onQuery.len()) > maxBridge {
		return path{}, false
	}
	other, onQuery := p.strand^1, c.query[reverse].mirror(onQuery)
	from := point{onTarget.start, onQuery.start}
	contigs := c.contigsAt(other, from)
	target, query := contigs.target.letters(onTarget, &w.targetLetters), contigs.query.letters(onQuery, &w.queryLetters)
	// An inversion worth finding has a word of twelve letters intact.
	if w.words.lastShared(target, query, 12) == 0 {
		return path{}, false
	}
	result := w.align(inverting, target, query)
	inverted := newPath(other, from.moved(onward, result.TargetStart, result.QueryStart), slices.Clone(result.Cigar))
	inverted.trim(backward, &contigs)
	inverted.trim(onward, &contigs)
	// Beside the stretch, the straight alignment is taken to match.
	inside := stretch.onTarget().within(inverted.onTarget()).len()
	straight := totalScore(stretch.ops) + scoring.Match*(inverted.onTarget().len()-inside)
	score := totalScore(inverted.ops)
	return inverted, 2*inside >= stretch.onTarget().len() && score >= max(minInversionScore, straight+minInversionGain) &&
		!slices.ContainsFunc(inverted.ops, isLongGap)
}

// cutOut takes an inversion's letters from a path, which keeps what follows them. It returns
// what comes before.
func (c *Comparer) cutOut(p, inverted *path) path {
	contigs, onQuery := c.contigsOf(p), c.query[reverse].mirror(inverted.onQuery())
	from, to := point{inverted.start.target, onQuery.start}, point{inverted.end.target, onQuery.end}
	before := p.tip(backward, from)
	before.clip(onward, from)
	before.trim(onward, &contigs)
	p.clip(backward, to)
	p.trim(backward, &contigs)
	return before
}
