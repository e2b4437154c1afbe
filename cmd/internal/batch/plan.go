// Package batch says which pairs of genomes are compared and in what order, and
// keeps the genomes in bounded memory meanwhile.
package batch

import "iter"

// Pair is two indexes into the list of genomes.
type Pair struct{ Target, Query int }

// tile is the side of the squares in which all against all is taken. Twice as
// many genomes in memory are enough for each to be read once a square. It is a
// constant so that the order of rows depends on nothing but the list.
const tile = 32

// Plan is a set of pairs in a fixed order.
type Plan struct {
	// Genomes is the length of the list.
	Genomes int
	// Reference pairs the first genome with each other one. Otherwise each is
	// paired with every later one.
	Reference bool
}

// Len returns the number of pairs.
func (p Plan) Len() int {
	if p.Reference {
		return p.Genomes - 1
	}
	return p.Genomes * (p.Genomes - 1) / 2
}

// Pairs yields the pairs from number start up to number end.
func (p Plan) Pairs(start, end int) iter.Seq[Pair] {
	targets := p.Genomes
	if p.Reference {
		targets = 1
	}
	return func(yield func(Pair) bool) {
		number := 0
		for top := 0; top < targets; top += tile {
			for left := top; left < p.Genomes && number < end; left += tile {
				for target := top; target < min(top+tile, targets); target++ {
					first := max(left, target+1)
					count := max(min(left+tile, p.Genomes)-first, 0)
					for i := max(start-number, 0); i < min(count, end-number); i++ {
						if !yield(Pair{target, first + i}) {
							return
						}
					}
					number += count
				}
			}
		}
	}
}
