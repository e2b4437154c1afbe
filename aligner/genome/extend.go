package genome

import (
	"slices"

	"github.com/bandalign/bandalign/cigar"
)

// window is how many letters of the query one step of extension aligns. It
// leaves room to earn back a gap of maxIndel.
const window = 200

// maxCloseRate is the most differences for each letter at which nearly every window has minEndMatches in a row.
const maxCloseRate = 0.1

// extendAll grows the paths at both ends through free letters, for as long as their
// scores rise. Where two want the same letters, the earlier path has them.
func (c *Comparer) extendAll(paths []path) {
	extensions := make([][len(directions)]cigar.Cigar, len(paths))
	c.each(len(paths), func(w *worker, i int) {
		for j, d := range directions {
			extensions[i][j] = c.extension(w, &paths[i], d)
		}
	})
	for i := range paths {
		for j, d := range directions {
			c.adopt(&paths[i], d, extensions[i][j])
		}
	}
}

// roomFunc returns how many letters of each genome, up to limit, an extension may use
// from a point on.
type roomFunc func(from point, limit int) (target, query int)

func (c *Comparer) freeRoom(s strand, d direction) roomFunc {
	return func(from point, limit int) (int, int) {
		return c.target.free(from.target, d, limit), c.query[s].free(from.query, d, limit)
	}
}

func roomUpTo(end point, d direction) roomFunc {
	return func(from point, limit int) (int, int) {
		dt, dq := between(from, end)
		return min(dt*int(d), limit), min(dq*int(d), limit)
	}
}

// extension aligns the free letters beyond one end of a path.
func (c *Comparer) extension(w *worker, p *path, d direction) cigar.Cigar {
	contigs := c.contigsOf(p)
	return w.extend(&contigs, p.edge(d), d, c.freeRoom(p.strand, d))
}

// adopt adds to a path what is still free of an extension, and claims it.
func (c *Comparer) adopt(p *path, d direction, extension cigar.Cigar) {
	if len(extension) == 0 {
		return
	}
	dt, dq := extension.Lengths()
	from, contigs := p.edge(d), c.contigsOf(p)
	limit := from.moved(d, c.target.free(from.target, d, dt), c.query[p.strand].free(from.query, d, dq))
	// The matches that the path ends with count toward minEndMatches.
	end := path{p.strand, from, from, nil}
	own := p.outermost(d).Len()
	end.grow(-d, cigar.Cigar{*p.outermost(d)})
	end.grow(d, extension)
	end.clip(d, limit)
	end.trim(d, &contigs)
	if len(end.ops) == 0 {
		return
	}
	if end.shorten(-d, own); d == backward {
		slices.Reverse(end.ops)
	}
	c.claim(end.strand, end.start, end.end)
	p.grow(d, end.ops)
}

// extend strings together the best starts of windows, in the order of the walk.
func (w *worker) extend(contigs *contigPair, from point, d direction, room roomFunc) cigar.Cigar {
	return w.extendWhile(contigs, from, d, room, 1)
}

// extendWhile is extend for only as long as a rate explains the differences.
func (w *worker) extendWhile(contigs *contigPair, from point, d direction, room roomFunc, rate float64) (grown cigar.Cigar) {
	const sure = 2 * minEndMatches
	for start, differences := from, 0; differences <= sure/2+plausibleDifferences(rate, (from.target-start.target)*int(d)); {
		targetRoom, queryRoom := room(from, window+maxIndel)
		queryRoom = min(queryRoom, targetRoom, window)
		if queryRoom <= 0 {
			break
		}
		// Long matches, and a lone substitution between them, need no aligner. Other
		// differences do, with some matches before them, where a gap may lie.
		same := contigs.matches(from, d, queryRoom, w)
		if next := from.moved(d, same+1, same+1); same+1+sure <= queryRoom && contigs.matches(next, d, sure, w) == sure {
			grown, from, differences = grown.Append(cigar.Equal, same).Append(contigs.columnAhead(next, -d), 1), next, differences+1
			continue
		}
		if n := same - minEndMatches; n >= sure {
			grown, from = grown.Append(cigar.Equal, n), from.moved(d, n, n)
			continue
		}
		target := contigs.target.walk(from.target, d, min(targetRoom, queryRoom+maxIndel), &w.targetLetters)
		query := contigs.query.walk(from.query, d, queryRoom, &w.queryLetters)
		// Most windows end unrelated, and show it by lacking the matches that a path must end with.
		if queryRoom == window && !w.distant {
			related := w.words.lastShared(target[same:], query[same:], minEndMatches)
			if related == 0 {
				return grown.Append(cigar.Equal, same)
			}
			query, target = query[:same+related], target[:min(same+related+maxIndel, len(target))]
		}
		ops := w.align(extending, target, query).Cigar
		best, _ := bestPrefix(ops, -maxDrop)
		grown = join(grown, ops[:best])
		dt, dq := ops[:best].Lengths()
		if dt < window/4 {
			break
		}
		from, differences = from.moved(d, dt, dq), differences+countDifferences(ops[:best])
	}
	return grown
}

// extended returns the extension of a path up to a point, as a path of its own.
func (w *worker) extended(p *path, contigs *contigPair, d direction, upTo point, rate float64) path {
	further := path{p.strand, p.edge(d), p.edge(d), nil}
	further.grow(d, w.extendWhile(contigs, p.edge(d), d, roomUpTo(upTo, d), rate))
	further.trim(d, contigs)
	return further
}
