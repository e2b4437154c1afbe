package block

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/cigar"
)

// window is how many letters of the query one step of extension aligns. It
// leaves room to earn back a gap of MaxIndel.
const window = 200

// maxCloseRate is the most differences for each letter at which nearly every window has MinEndMatches in a row.
const maxCloseRate = 0.1

// extendAll grows the paths at both ends through free letters, for as long as their
// scores rise. Where two want the same letters, the earlier path has them.
func (c *Builder) extendAll(paths []Path) {
	extensions := make([][len(seq.Directions)]cigar.Cigar, len(paths))
	c.Each(len(paths), func(w *Worker, i int) {
		for j, d := range seq.Directions {
			extensions[i][j] = c.extension(w, &paths[i], d)
		}
	})
	for i := range paths {
		for j, d := range seq.Directions {
			c.adopt(&paths[i], d, extensions[i][j])
		}
	}
}

// Room returns how many letters of each genome, up to limit, an extension may use
// from a point on.
type Room func(from seq.Point, limit int) (target, query int)

func (c *Builder) freeRoom(s seq.Strand, d seq.Direction) Room {
	return func(from seq.Point, limit int) (int, int) {
		return c.target.free(from.Target, d, limit), c.query[s].free(from.Query, d, limit)
	}
}

// RoomUpTo ends at a point.
func RoomUpTo(end seq.Point, d seq.Direction) Room {
	return func(from seq.Point, limit int) (int, int) {
		dt, dq := seq.Between(from, end)
		return min(dt*int(d), limit), min(dq*int(d), limit)
	}
}

// extension aligns the free letters beyond one end of a path.
func (c *Builder) extension(w *Worker, p *Path, d seq.Direction) cigar.Cigar {
	contigs := c.ContigsOf(p)
	return w.Extend(&contigs, p.Edge(d), d, c.freeRoom(p.Strand, d))
}

// adopt adds to a path what is still free of an extension, and claims it.
func (c *Builder) adopt(p *Path, d seq.Direction, extension cigar.Cigar) {
	if len(extension) == 0 {
		return
	}
	dt, dq := extension.Lengths()
	from, contigs := p.Edge(d), c.ContigsOf(p)
	limit := from.Moved(d, c.target.free(from.Target, d, dt), c.query[p.Strand].free(from.Query, d, dq))
	// The matches that the path ends with count toward MinEndMatches.
	end := Path{p.Strand, from, from, nil}
	own := p.outermost(d).Len()
	end.grow(-d, cigar.Cigar{*p.outermost(d)})
	end.grow(d, extension)
	end.clip(d, limit)
	end.trim(d, &contigs)
	if len(end.Ops) == 0 {
		return
	}
	if end.shorten(-d, own); d == seq.Backward {
		slices.Reverse(end.Ops)
	}
	c.claim(end.Strand, end.Start, end.End)
	p.grow(d, end.Ops)
}

// Extend strings together the best starts of windows, in the order of the walk.
func (w *Worker) Extend(contigs *seq.ContigPair, from seq.Point, d seq.Direction, room Room) cigar.Cigar {
	return w.extendWhile(contigs, from, d, room, 1)
}

// extendWhile is Extend for only as long as a rate explains the differences.
func (w *Worker) extendWhile(contigs *seq.ContigPair, from seq.Point, d seq.Direction, room Room, rate float64) (grown cigar.Cigar) {
	const sure = 2 * MinEndMatches
	for start, differences := from, 0; differences <= sure/2+plausibleDifferences(rate, (from.Target-start.Target)*int(d)); {
		targetRoom, queryRoom := room(from, window+MaxIndel)
		queryRoom = min(queryRoom, targetRoom, window)
		if queryRoom <= 0 {
			break
		}
		// Long matches, and a lone substitution between them, need no aligner. Other
		// differences do, with some matches before them, where a gap may lie.
		same := contigs.Matches(from, d, queryRoom, &w.Buffers)
		if next := from.Moved(d, same+1, same+1); same+1+sure <= queryRoom && contigs.Matches(next, d, sure, &w.Buffers) == sure {
			grown, from, differences = grown.Append(cigar.Equal, same).Append(contigs.ColumnAhead(next, -d), 1), next, differences+1
			continue
		}
		if n := same - MinEndMatches; n >= sure {
			grown, from = grown.Append(cigar.Equal, n), from.Moved(d, n, n)
			continue
		}
		target := contigs.Target.Walk(from.Target, d, min(targetRoom, queryRoom+MaxIndel), &w.TargetLetters)
		query := contigs.Query.Walk(from.Query, d, queryRoom, &w.QueryLetters)
		// Most windows end unrelated, and show it by lacking the matches that a path must end with.
		if queryRoom == window && !w.distant {
			related := w.words.lastShared(target[same:], query[same:], MinEndMatches)
			if related == 0 {
				return grown.Append(cigar.Equal, same)
			}
			query, target = query[:same+related], target[:min(same+related+MaxIndel, len(target))]
		}
		ops := w.align(extending, target, query).Cigar
		best, _ := bestPrefix(ops, -maxDrop)
		grown = join(grown, ops[:best])
		dt, dq := ops[:best].Lengths()
		if dt < window/4 {
			break
		}
		from, differences = from.Moved(d, dt, dq), differences+countDifferences(ops[:best])
	}
	return grown
}

// Extended returns the extension of a path up to a point, as a path of its own.
func (w *Worker) Extended(p *Path, contigs *seq.ContigPair, d seq.Direction, upTo seq.Point, rate float64) Path {
	further := Path{p.Strand, p.Edge(d), p.Edge(d), nil}
	further.grow(d, w.extendWhile(contigs, p.Edge(d), d, RoomUpTo(upTo, d), rate))
	further.trim(d, contigs)
	return further
}
