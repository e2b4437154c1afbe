package block

import (
	"cmp"
	"math"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/cigar"
)

// axis picks one genome's position of a point.
type axis func(seq.Point) int

func alongTarget(p seq.Point) int { return p.Target }
func alongQuery(p seq.Point) int  { return p.Query }

// resolveJunctions revisits each place where collinear paths meet in one genome. Which of
// them got the letters of a repeat there has so far depended only on which came first.
func (c *Builder) resolveJunctions(paths []Path, rate float64) []Path {
	for _, axes := range [...][2]axis{{alongTarget, alongQuery}, {alongQuery, alongTarget}} {
		along, across := axes[0], axes[1]
		slices.SortFunc(paths, func(a, b Path) int {
			return cmp.Or(cmp.Compare(a.Strand, b.Strand), cmp.Compare(along(a.Start), along(b.Start)))
		})
		var done []Path
		for _, right := range paths {
			if len(done) == 0 || c.Failure() != nil {
				done = append(done, right)
				continue
			}
			left := done[len(done)-1]
			gap, otherGap := along(right.Start)-along(left.End), across(right.Start)-across(left.End)
			if gap > MaxIndel || otherGap < gap || !c.Collinear(&left, &right) {
				done = append(done, right)
				continue
			}
			j := junction{c, &c.workers[0], c.ContigsOf(&left), left, right, rate}
			done = append(done[:len(done)-1], j.resolve(along)...)
		}
		paths = done
	}
	return paths
}

// differenceRate returns the differences for each aligned letter.
func differenceRate(paths []Path) float64 {
	differences, letters := 0, 1
	for i := range paths {
		differences, letters = differences+countDifferences(paths[i].Ops), letters+paths[i].OnTarget().Len()
	}
	return float64(differences) / float64(letters)
}

// DifferencesIn counts a gap as one difference, however long.
func DifferencesIn(op cigar.Op) int {
	switch {
	case op.Kind() == cigar.Mismatch:
		return op.Len()
	case op.Kind().IsGap():
		return 1
	}
	return 0
}

func countDifferences(ops cigar.Cigar) (n int) {
	for _, op := range ops {
		n += DifferencesIn(op)
	}
	return n
}

// junction is two collinear paths that meet.
type junction struct {
	*Builder
	worker      *Worker
	contigs     seq.ContigPair
	left, right Path
	// rate is the pair's differences for each letter.
	rate float64
}

// plausibleDifferences returns the most that a rate explains in so many letters.
func plausibleDifferences(rate float64, letters int) int {
	expected := float64(rate * float64(letters))
	return 1 + int(expected+float64(3*math.Sqrt(expected)))
}

// resolve returns the paths that take the place of the two, and moves the claims to them.
func (j *junction) resolve(along axis) []Path {
	if dt, dq := seq.Between(j.left.End, j.right.Start); dt != dq {
		j.moveCut(along)
	}
	if !j.isFree(j.left.Strand, j.left.End, j.right.Start) {
		return []Path{j.left, j.right}
	}
	if paths := j.realignRepeat(); paths != nil {
		return paths
	}
	if bridgeable(j.left.End, j.right.Start) {
		bridge := j.worker.appendBetween(nil, bridging, &j.contigs, j.left.End, j.right.Start)
		if _, read := bestPrefix(bridge, -maxDrop); read == len(bridge) && !slices.ContainsFunc(bridge, isLongGap) {
			j.claim(j.left.Strand, j.left.End, j.right.Start)
			j.left.grow(seq.Onward, join(bridge, j.right.Ops))
			return []Path{j.left}
		}
	}
	return []Path{j.left, j.right}
}

// across extends one path as if the other gave way, for as long as it does no worse than that began.
func (j *junction) across(p, other *Path, d seq.Direction) Path {
	from, near := p.Edge(d), other.Edge(-d)
	dt, dq := seq.Between(from, near)
	dt, dq = dt*int(d), dq*int(d)
	query := &j.query[p.Strand]
	freeTarget, freeQuery := j.target.free(from.Target, d, dt), query.free(from.Query, d, dq)
	limit := from.Moved(d, freeTarget, freeQuery)
	// The other path keeps some letters, so that it never vanishes.
	far := other.Edge(d).Moved(-d, MinEndMatches, MinEndMatches)
	if freeTarget == dt {
		limit.Target = far.Target
	}
	if freeQuery == dq {
		limit.Query = far.Query
	}
	// Beyond the repeat that both lie in, it could only join the other's diagonal.
	dt, dq = seq.Between(from, limit)
	repeat := window + max(j.target.MarkedRun(j.target.Repeated, from.Target, d, dt*int(d)), query.MarkedRun(query.Repeated, from.Query, d, dq*int(d)))
	limit = from.Moved(d, min(dt*int(d), repeat), min(dq*int(d), repeat))

	const sampled = 2 * window
	beginning := other.tip(-d, near.Moved(d, sampled, sampled))
	return j.worker.Extended(p, &j.contigs, d, limit, max(j.rate, float64(countDifferences(beginning.Ops))/sampled))
}

// moveCut extends each path across the other, and cuts both where that leaves the fewest
// differences.
func (j *junction) moveCut(along axis) {
	onwards, backwards := j.across(&j.left, &j.right, seq.Onward), j.across(&j.right, &j.left, seq.Backward)
	overlap := seq.Span{Start: along(backwards.Start), End: along(onwards.End)}
	if overlap.Len() <= 0 {
		return
	}
	// at returns a point that limits only the axis, for a walk in some direction.
	at := func(position int, d seq.Direction) seq.Point {
		p := seq.Point{Target: position, Query: position}
		if unbounded := int(d) * math.MaxInt / 2; along(seq.Point{Target: 0, Query: 1}) == 0 {
			p.Query = unbounded
		} else {
			p.Target = unbounded
		}
		return p
	}
	leftTip, rightTip := j.left.tip(seq.Onward, at(overlap.Start-1, seq.Onward)), j.right.tip(seq.Backward, at(overlap.End+1, seq.Backward))
	left, right := leftTip, rightTip
	left.Ops, right.Ops = slices.Clone(left.Ops), slices.Clone(right.Ops)
	left.grow(seq.Onward, onwards.Ops)
	slices.Reverse(backwards.Ops)
	right.grow(seq.Backward, backwards.Ops)

	cut, saved := bestCut(&left, &right, along, overlap)
	// Both copies of a new duplication descend from the target's one. Leaving out the first,
	// as for any insertion, keeps the mutations that the second has had since.
	dt, dq := seq.Between(j.left.End, j.right.Start)
	if gained := dq - dt; gained > MaxIndel && overlap.Len() <= gained+MaxIndel && saved <= plausibleDifferences(j.rate, overlap.Len()) {
		cut = overlap.Start
	}
	left.clip(seq.Onward, at(cut, seq.Onward))
	right.clip(seq.Backward, at(cut, seq.Backward))
	if dt, dq := seq.Between(left.End, right.Start); len(left.Ops) == 0 || len(right.Ops) == 0 || dt < 0 || dq < 0 {
		return
	}
	j.replaceTips(leftTip, rightTip, left, right)
	j.left.grow(seq.Onward, left.Ops)
	slices.Reverse(right.Ops)
	j.right.grow(seq.Backward, right.Ops)
}

// replaceTips takes the tips from the two paths, and moves their claims to other paths.
func (j *junction) replaceTips(leftTip, rightTip Path, others ...Path) {
	j.left.Ops, j.left.End = j.left.Ops[:len(j.left.Ops)-len(leftTip.Ops)], leftTip.Start
	j.right.Ops, j.right.Start = j.right.Ops[len(rightTip.Ops):], rightTip.End
	j.release(leftTip.Strand, leftTip.Start, leftTip.End)
	j.release(rightTip.Strand, rightTip.Start, rightTip.End)
	for _, p := range others {
		j.claim(p.Strand, p.Start, p.End)
	}
}

// bestCut returns the first position of an overlap at which going from the left path to the
// right one leaves the fewest differences, and how many fewer those are than at its start.
func bestCut(left, right *Path, along axis, overlap seq.Span) (cut, saved int) {
	// A cut at or after a change's position has so many more differences.
	type change struct{ position, differences int }
	var changes []change
	for sign, p := range [...]*Path{left, right} {
		for at, op := range p.Steps() {
			end := max(along(at.Past(op, seq.Onward)), along(at)+1)
			if n := DifferencesIn(op); n > 0 && overlap.Start < end && end <= overlap.End {
				changes = append(changes, change{end, n * (1 - 2*sign)})
			}
		}
	}
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Compare(a.position, b.position) })
	cut, total := overlap.Start, 0
	for _, next := range changes {
		if total -= next.differences; total > saved {
			cut, saved = next.position, total
		}
	}
	return cut, saved
}
