package shortread

import (
	"bytes"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/extension"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kmer"
	"github.com/bandalign/bandalign/aligner/internal/seedindex"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/encode/buffer"
)

// prices holds the least that a path pays for failing n disjoint seeds: anywhere in a read, and towards one of its ends.
type prices struct{ whole, side []int }

// set takes the length of a seed, and how many unknown letters it takes to fail one.
func (p *prices) set(c *extension.Costs, k, unknowns int) {
	spoil := min(kmer.Spoil(&grid.Costs{Mismatch: c.Mismatch, Gaps: c.Gaps, Skip: c.Skip}, k, true), unknowns*c.Unknown)
	if c.Clip < extension.Never {
		spoil = min(spoil, k*c.Skip)
	}
	// The seed at either end may be clipped in part.
	clipped := min(spoil, c.Clipping(1))
	p.whole, p.side = p.whole[:0], p.side[:0]
	for n := range MaxRows/k + 2 {
		p.whole, p.side = append(p.whole, n*spoil-min(n, 2)*(spoil-clipped)), append(p.side, n*spoil-min(n, 1)*(spoil-clipped))
	}
}

// seeds is k-mers of a read, with their hits.
type seeds struct {
	samples []seedindex.Sample
	hits    []seedindex.Hits
}

func (k *seeds) lookUp(s *Searcher) {
	k.hits = buffer.Resized(k.hits, len(k.samples))
	s.index.Find(k.samples, k.hits)
	for strand, searched := range s.Strands {
		for i := 0; !searched && i < len(k.hits); i++ {
			k.hits[i][strand] = nil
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
	all, disjoint seeds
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

var letterTables = func() (tables [2][256]byte) {
	for letter := range 256 {
		tables[0][letter], tables[1][letter] = extension.Unknown, extension.Unknown
		if base := encode.DNA.Fold(byte(letter)); seedindex.IsBase(base) {
			tables[0][letter], tables[1][letter] = base, encode.AppendReverseComplement(nil, []byte{base})[0]
		}
	}
	return tables
}()

// reset takes a read's letters, and appends its disjoint samples.
func (r *read) reset(s *Searcher, given Read, samples []seedindex.Sample) []seedindex.Sample {
	r.rows, r.limit, r.places, r.best, r.done = len(given.Letters), given.Limit, r.places[:0], -1, r.done[:0]
	r.all.samples, r.all.hits = r.all.samples[:0], r.all.hits[:0]
	forward := buffer.Resized(r.strands[0], r.rows)
	copy(forward, given.Letters)
	if areBases(forward) {
		r.strands = [2][]byte{forward, encode.AppendReverseComplement(r.strands[1][:0], forward)}
		return s.index.AppendDisjoint(samples, forward, 0)
	}
	reverse := buffer.Resized(r.strands[1], r.rows)
	for i, letter := range given.Letters {
		forward[i], reverse[len(reverse)-1-i] = letterTables[0][letter], letterTables[1][letter]
	}
	r.strands = [2][]byte{forward, reverse}
	first := 0
	for bases := range bytes.SplitSeq(forward, []byte{extension.Unknown}) {
		samples, first = s.index.AppendDisjoint(samples, bases, first), first+len(bases)+1
	}
	return samples
}

// areBases reports whether letters are all A, C, G and T, in upper case.
func areBases(letters []byte) bool {
	count := func(base byte) int { return bytes.Count(letters, []byte{base}) }
	return count('A')+count('C')+count('G')+count('T') == len(letters)
}

// setSeeds takes a read's disjoint seeds. Those without hits are done at once.
func (r *read) setSeeds(s *Searcher, disjoint seeds) {
	r.disjoint, r.rarest = disjoint, r.rarest[:0]
	hits := r.disjoint.hits
	for i := range hits {
		at := len(r.rarest)
		for r.rarest = append(r.rarest, i); at > 0 && hits[r.rarest[at-1]].Count() > hits[i].Count(); at-- {
			r.rarest[at], r.rarest[at-1] = r.rarest[at-1], i
		}
		if hits[i].Count() == 0 {
			r.done = append(r.done, r.disjoint.samples[i].At)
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
	if len(r.all.samples) == 0 {
		r.all.samples, _ = s.index.Append(r.all.samples, r.strands[0], 0)
		r.all.lookUp(s)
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
