package genome

import (
	"cmp"
	"math"
	"slices"

	"github.com/bandalign/bandalign/cigar"
)

// axis picks one genome's position of a point.
type axis func(point) int

func alongTarget(p point) int { return p.target }
func alongQuery(p point) int  { return p.query }

// resolveJunctions revisits each place where collinear paths meet in one genome. Which of
// them got the letters of a repeat there has so far depended only on which came first.
func (c *Comparer) resolveJunctions(paths []path, rate float64) []path {
	for _, axes := range [...][2]axis{{alongTarget, alongQuery}, {alongQuery, alongTarget}} {
		along, across := axes[0], axes[1]
		slices.SortFunc(paths, func(a, b path) int {
			return cmp.Or(cmp.Compare(a.strand, b.strand), cmp.Compare(along(a.start), along(b.start)))
		})
		var done []path
		for _, right := range paths {
			if len(done) == 0 || c.failure() != nil {
				done = append(done, right)
				continue
			}
			left := done[len(done)-1]
			gap, otherGap := along(right.start)-along(left.end), across(right.start)-across(left.end)
			if gap > maxIndel || otherGap < gap || !c.collinear(&left, &right) {
				done = append(done, right)
				continue
			}
			j := junction{c, &c.workers[0], c.contigsOf(&left), left, right, rate}
			done = append(done[:len(done)-1], j.resolve(along)...)
		}
		paths = done
	}
	return paths
}

// collinear reports whether one path follows another in a contig of each genome.
func (c *Comparer) collinear(left, right *path) bool {
	dt, dq := between(left.end, right.start)
	if left.strand != right.strand || dt < 0 || dq < 0 {
		return false
	}
	contigs := c.contigsOf(left)
	return right.start.target < contigs.target.end && right.start.query < contigs.query.end
}

// differenceRate returns the differences for each aligned letter.
func differenceRate(paths []path) float64 {
	differences, letters := 0, 1
	for i := range paths {
		differences, letters = differences+countDifferences(paths[i].ops), letters+paths[i].onTarget().len()
	}
	return float64(differences) / float64(letters)
}

// differencesIn counts a gap as one difference, however long.
func differencesIn(op cigar.Op) int {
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
		n += differencesIn(op)
	}
	return n
}

// junction is two collinear paths that meet.
type junction struct {
	*Comparer
	worker      *worker
	contigs     contigPair
	left, right path
	// rate is the pair's differences for each letter.
	rate float64
}

// plausibleDifferences returns the most that a rate explains in so many letters.
func plausibleDifferences(rate float64, letters int) int {
	expected := float64(rate * float64(letters))
	return 1 + int(expected+float64(3*math.Sqrt(expected)))
}

// resolve returns the paths that take the place of the two, and moves the claims to them.
func (j *junction) resolve(along axis) []path {
	if dt, dq := between(j.left.end, j.right.start); dt != dq {
		j.moveCut(along)
	}
	if !j.isFree(j.left.strand, j.left.end, j.right.start) {
		return []path{j.left, j.right}
	}
	if paths := j.realignRepeat(); paths != nil {
		return paths
	}
	if bridgeable(j.left.end, j.right.start) {
		bridge := j.worker.appendBetween(nil, bridging, &j.contigs, j.left.end, j.right.start)
		if _, read := bestPrefix(bridge, -maxDrop); read == len(bridge) && !slices.ContainsFunc(bridge, isLongGap) {
			j.claim(j.left.strand, j.left.end, j.right.start)
			j.left.grow(onward, join(bridge, j.right.ops))
			return []path{j.left}
		}
	}
	return []path{j.left, j.right}
}

// across extends one path as if the other gave way, for as long as it does no worse than that began.
func (j *junction) across(p, other *path, d direction) path {
	from, near := p.edge(d), other.edge(-d)
	dt, dq := between(from, near)
	dt, dq = dt*int(d), dq*int(d)
	query := &j.query[p.strand]
	freeTarget, freeQuery := j.target.free(from.target, d, dt), query.free(from.query, d, dq)
	limit := from.moved(d, freeTarget, freeQuery)
	// The other path keeps some letters, so that it never vanishes.
	far := other.edge(d).moved(-d, minEndMatches, minEndMatches)
	if freeTarget == dt {
		limit.target = far.target
	}
	if freeQuery == dq {
		limit.query = far.query
	}
	// Beyond the repeat that both lie in, it could only join the other's diagonal.
	dt, dq = between(from, limit)
	repeat := window + max(j.target.markedRun(j.target.repeated, from.target, d, dt*int(d)), query.markedRun(query.repeated, from.query, d, dq*int(d)))
	limit = from.moved(d, min(dt*int(d), repeat), min(dq*int(d), repeat))

	const sampled = 2 * window
	beginning := other.tip(-d, near.moved(d, sampled, sampled))
	return j.worker.extended(p, &j.contigs, d, limit, max(j.rate, float64(countDifferences(beginning.ops))/sampled))
}

// moveCut extends each path across the other, and cuts both where that leaves the fewest
// differences.
func (j *junction) moveCut(along axis) {
	onwards, backwards := j.across(&j.left, &j.right, onward), j.across(&j.right, &j.left, backward)
	overlap := span{along(backwards.start), along(onwards.end)}
	if overlap.len() <= 0 {
		return
	}
	// at returns a point that limits only the axis, for a walk in some direction.
	at := func(position int, d direction) point {
		p := point{position, position}
		if unbounded := int(d) * math.MaxInt / 2; along(point{0, 1}) == 0 {
			p.query = unbounded
		} else {
			p.target = unbounded
		}
		return p
	}
	leftTip, rightTip := j.left.tip(onward, at(overlap.start-1, onward)), j.right.tip(backward, at(overlap.end+1, backward))
	left, right := leftTip, rightTip
	left.ops, right.ops = slices.Clone(left.ops), slices.Clone(right.ops)
	left.grow(onward, onwards.ops)
	slices.Reverse(backwards.ops)
	right.grow(backward, backwards.ops)

	cut, saved := bestCut(&left, &right, along, overlap)
	// Both copies of a new duplication descend from the target's one. Leaving out the first,
	// as for any insertion, keeps the mutations that the second has had since.
	dt, dq := between(j.left.end, j.right.start)
	if gained := dq - dt; gained > maxIndel && overlap.len() <= gained+maxIndel && saved <= plausibleDifferences(j.rate, overlap.len()) {
		cut = overlap.start
	}
	left.clip(onward, at(cut, onward))
	right.clip(backward, at(cut, backward))
	if dt, dq := between(left.end, right.start); len(left.ops) == 0 || len(right.ops) == 0 || dt < 0 || dq < 0 {
		return
	}
	j.replaceTips(leftTip, rightTip, left, right)
	j.left.grow(onward, left.ops)
	slices.Reverse(right.ops)
	j.right.grow(backward, right.ops)
}

// replaceTips takes the tips from the two paths, and moves their claims to other paths.
func (j *junction) replaceTips(leftTip, rightTip path, others ...path) {
	j.left.ops, j.left.end = j.left.ops[:len(j.left.ops)-len(leftTip.ops)], leftTip.start
	j.right.ops, j.right.start = j.right.ops[len(rightTip.ops):], rightTip.end
	j.release(leftTip.strand, leftTip.start, leftTip.end)
	j.release(rightTip.strand, rightTip.start, rightTip.end)
	for _, p := range others {
		j.claim(p.strand, p.start, p.end)
	}
}

// bestCut returns the first position of an overlap at which going from the left path to the
// right one leaves the fewest differences, and how many fewer those are than at its start.
func bestCut(left, right *path, along axis, overlap span) (cut, saved int) {
	// A cut at or after a change's position has so many more differences.
	type change struct{ position, differences int }
	var changes []change
	for sign, p := range [...]*path{left, right} {
		for at, op := range p.steps() {
			end := max(along(at.past(op, onward)), along(at)+1)
			if n := differencesIn(op); n > 0 && overlap.start < end && end <= overlap.end {
				changes = append(changes, change{end, n * (1 - 2*sign)})
			}
		}
	}
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Compare(a.position, b.position) })
	cut, total := overlap.start, 0
	for _, next := range changes {
		if total -= next.differences; total > saved {
			cut, saved = next.position, total
		}
	}
	return cut, saved
}
