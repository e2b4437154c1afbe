package cohort

import (
	"iter"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/parallel"
)

// AppendRow appends a row of the alignment, as long as the reference: '-' for a deleted letter,
// and N for one that is unaligned, unknown or in doubt. Insertions are left out.
func (c *Cohort) AppendRow(dst []byte, row int) []byte {
	start := len(dst)
	for _, contig := range c.reference.Contigs() {
		dst = appendPlain(dst, contig.Letters)
	}
	c.rows[row].apply(dst[start:])
	return dst
}

// apply turns the reference's letters into the sample's.
func (s *Sample) apply(letters []byte) {
	for _, v := range s.snps {
		letters[v.position()] = v.base()
	}
	for _, g := range s.gaps {
		mark := byte('-')
		if g.kind == unknown {
			mark = 'N'
		}
		for i := g.start; i < g.end; i++ {
			letters[i] = mark
		}
	}
}

// Columns is the columns of a cohort's alignment in which some sample has a SNP.
type Columns struct {
	// reference has a base for each column, and the rows count in columns.
	reference []byte
	rows      []Sample
}

// Columns returns the varying columns of the rows added so far.
func (c *Cohort) Columns() *Columns {
	var positions []int
	for sorted, i := 0, 0; i < len(c.rows); i++ {
		for _, s := range c.rows[i].snps {
			positions = append(positions, s.position())
		}
		// Samples share most of their sites, so repeats are dropped on the way.
		if len(positions) > 2*sorted || i == len(c.rows)-1 {
			slices.Sort(positions)
			positions = slices.Compact(positions)
			sorted = len(positions)
		}
	}
	return c.columnsAt(positions)
}

func (c *Cohort) columnsAt(positions []int) *Columns {
	columns := &Columns{make([]byte, len(positions)), make([]Sample, len(c.rows))}
	for i, position := range positions {
		columns.reference[i] = c.base(position)
	}
	for i, row := range c.rows {
		renumbered := &columns.rows[i]
		renumbered.snps = make([]snp, len(row.snps))
		for j, s := range row.snps {
			column, _ := slices.BinarySearch(positions, s.position())
			renumbered.snps[j] = newSNP(column, s.base())
		}
		for _, g := range row.gaps {
			start, _ := slices.BinarySearch(positions, g.start)
			if end, _ := slices.BinarySearch(positions, g.end); start < end {
				renumbered.gaps = append(renumbered.gaps, gap{start, end, g.kind})
			}
		}
	}
	return columns
}

// Len returns the number of columns.
func (c *Columns) Len() int { return len(c.reference) }

// Missing returns the number of columns in which a row has no base.
func (c *Columns) Missing(row int) (n int) {
	for _, g := range c.rows[row].gaps {
		n += g.end - g.start
	}
	return n
}

// fill writes a row's bases, and 0 where it has none.
func (c *Columns) fill(letters []byte, row int) {
	copy(letters, c.reference)
	for _, s := range c.rows[row].snps {
		letters[s.position()] = s.base()
	}
	for _, g := range c.rows[row].gaps {
		clear(letters[g.start:g.end])
	}
}

// Core yields each row's letters in the columns where every row has a base. They are valid
// until the next.
func (c *Columns) Core() iter.Seq2[int, []byte] { return c.SoftCore(len(c.rows)) }

// SoftCore is Core for the columns where at least so many rows have a base. Another row has
// there what it has in the whole alignment.
func (c *Columns) SoftCore(least int) iter.Seq2[int, []byte] {
	lacking := make([]int32, c.Len())
	for _, row := range c.rows {
		for _, g := range row.gaps {
			for i := g.start; i < g.end; i++ {
				lacking[i]++
			}
		}
	}
	return func(yield func(int, []byte) bool) {
		letters := make([]byte, c.Len())
		for row := range c.rows {
			copy(letters, c.reference)
			c.rows[row].apply(letters)
			kept := letters[:0]
			for i, letter := range letters {
				if len(c.rows)-int(lacking[i]) >= least {
					kept = append(kept, letter)
				}
			}
			if !yield(row, kept) {
				return
			}
		}
	}
}

// Distances yields, for each row, in how many columns it and every other row have different bases.
// The counts are valid until the next, so the square matrix is never held.
func (c *Columns) Distances(threads int) iter.Seq2[int, []int] {
	threads = max(threads, 1)
	return func(yield func(int, []int) bool) {
		const rowsPerThread = 8
		counters, batch := make([]counter, threads), make([][]int, rowsPerThread*threads)
		for first := 0; first < len(c.rows); first += len(batch) {
			n := min(len(batch), len(c.rows)-first)
			parallel.Each(threads, n, func(worker, i int) { batch[i] = counters[worker].appendDistances(batch[i][:0], c, first+i) })
			for i, distances := range batch[:n] {
				if !yield(first+i, distances) {
					return
				}
			}
		}
	}
}

// counter spreads one row out, so that each other row costs only its own SNPs and gaps.
type counter struct {
	letters []byte
	// snpsBefore counts the row's SNPs before each column.
	snpsBefore []int32
}

func (k *counter) appendDistances(distances []int, c *Columns, row int) []int {
	if k.letters == nil {
		k.letters, k.snpsBefore = make([]byte, c.Len()), make([]int32, c.Len()+1)
	}
	c.fill(k.letters, row)
	differ := func(a, b byte) int { return int(min(a, 1) & min(a^b, 1)) }
	for i, letter := range k.letters {
		k.snpsBefore[i+1] = k.snpsBefore[i] + int32(differ(letter, c.reference[i]))
	}
	for i := range c.rows {
		// This is the distance to the reference, corrected wherever the other row leaves that.
		distance := len(c.rows[row].snps)
		for _, g := range c.rows[i].gaps {
			distance -= int(k.snpsBefore[g.end] - k.snpsBefore[g.start])
		}
		for _, s := range c.rows[i].snps {
			letter := k.letters[s.position()]
			distance += differ(letter, s.base()) - differ(letter, c.reference[s.position()])
		}
		distances = append(distances, distance)
	}
	return distances
}
