package shortread

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/extension"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/seedindex"
)

// prices holds the least that a path pays for failing n disjoint seeds: anywhere in a read, and towards one of its ends.
type prices struct{ whole, side []int }

// set takes the length of a seed, and how many unknown letters it takes to fail one.
func (p *prices) set(c *extension.Costs, k, unknowns int) {
	spoil, clipped := c.Spoil(k, unknowns)
	p.whole, p.side = p.whole[:0], p.side[:0]
	for n := range MaxRows/k + 2 {
		p.whole, p.side = append(p.whole, n*spoil-min(n, 2)*(spoil-clipped)), append(p.side, n*spoil-min(n, 1)*(spoil-clipped))
	}
}

// lookUp finds the hits of some seeds on the strands that are searched.
func (s *Searcher) lookUp(seeds *seedindex.Seeds) {
	s.index.LookUp(seeds)
	for strand, searched := range s.Strands {
		for i := 0; !searched && i < len(seeds.Hits); i++ {
			seeds.Hits[i][strand] = nil
		}
	}
}

// read is the state of one.
type read struct {
	// strands has the letters as package extension takes them.
	strands     [2][]byte
	rows, limit int

	// all has every sample once that is needed. disjoint has as many
	// of them as can be, and rarest lists those by their hits.
	all, disjoint seedindex.Seeds
	rarest        []int

	// done lists in order the rows of the seeds whose every hit has been tried. toEnd has for each strand, in the form
	// of extension.Terms.Seeds, as many disjoint ones as can be.
	done  []int
	toEnd [2][]int
	// floor is a cost that no unknown place is below, and ceiling is the highest floor that seeds can give.
	floor, ceiling int

	places []Place
	// best indexes the cheapest, or is -1.
	best int

	planner
}

// reset takes a read's letters, and appends its disjoint samples.
func (r *read) reset(s *Searcher, given Read, samples []seedindex.Sample) []seedindex.Sample {
	r.rows, r.limit, r.places, r.best, r.done = len(given.Letters), given.Limit, r.places[:0], -1, r.done[:0]
	r.all.Samples, r.all.Hits = r.all.Samples[:0], r.all.Hits[:0]
	r.strands = extension.Strands(r.strands, given.Letters)
	return s.index.AppendDisjoint(samples, r.strands[0])
}

// setSeeds takes a read's disjoint seeds. Those without hits are done at once.
func (r *read) setSeeds(s *Searcher, disjoint seedindex.Seeds) {
	r.disjoint, r.rarest = disjoint, r.rarest[:0]
	hits := r.disjoint.Hits
	for i := range hits {
		at := len(r.rarest)
		for r.rarest = append(r.rarest, i); at > 0 && hits[r.rarest[at-1]].Count() > hits[i].Count(); at-- {
			r.rarest[at], r.rarest[at-1] = r.rarest[at-1], i
		}
		if hits[i].Count() == 0 {
			r.done = append(r.done, r.disjoint.Samples[i].At)
		}
	}
	r.ceiling = r.floorOf(s, len(hits))
	r.countDone(s)
}

// floorOf returns the floor that so many disjoint seeds give.
func (r *read) floorOf(s *Searcher, seeds int) int {
	if floor := s.prices.whole[seeds]; floor <= r.limit {
		return floor
	}
	return grid.Unbounded
}

// lookUpAll fills in all, unless that is done.
func (r *read) lookUpAll(s *Searcher) {
	if len(r.all.Samples) == 0 {
		r.all.Samples, _ = s.index.Append(r.all.Samples, r.strands[0], 0)
		s.lookUp(&r.all)
	}
}

func (r *read) isDone(row int) bool { return slices.Contains(r.done, row) }

// holdsDone reports whether a done seed lies within some rows of a strand.
func (r *read) holdsDone(k, strand, from, to int) bool {
	if strand == 1 {
		from, to = r.rows-to, r.rows-from
	}
	for _, row := range r.done {
		if row >= from {
			return row+k <= to
		}
	}
	return false
}

func (r *read) markDone(s *Searcher, row int) {
	at, _ := slices.BinarySearch(r.done, row)
	r.done = slices.Insert(r.done, at, row)
	r.countDone(s)
}

func (r *read) countDone(s *Searcher) {
	k, toEnd, toStart := s.index.K, r.toEnd[0][:0], r.toEnd[1][:0]
	for i, row := range r.done {
		if len(toStart) == 0 || row >= toStart[len(toStart)-1] {
			toStart = append(toStart, row+k)
		}
		if left := r.rows - r.done[len(r.done)-1-i]; len(toEnd) == 0 || left-k >= toEnd[len(toEnd)-1] {
			toEnd = append(toEnd, left)
		}
	}
	r.toEnd, r.floor = [2][]int{toEnd, toStart}, r.floorOf(s, len(toEnd))
}

// rowOn returns where on a strand the k-mer lies that starts at a row of the forward one.
func (r *read) rowOn(strand, row, k int) int {
	if strand == 1 {
		return r.rows - k - row
	}
	return row
}

// costOf returns that of a place, or for -1 of having none.
func (r *read) costOf(place int) int {
	if place < 0 {
		return r.limit + 1
	}
	return r.places[place].Cost
}
