// Package kmer hashes the words of k letters that seeds and anchors are made
// of, and judges how long they must be to mean something.
package kmer

import (
	"math"
	"math/bits"

	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// Chance estimates, from a sample, the chance that two random letters of a
// sequence are equal. It keeps clear of 0 and 1.
func Chance(codes []byte) float64 {
	var counts [256]int32
	sampled, pairs := 0, 0
	for i, stride := 0, max(len(codes)/509, 4)|1; i < len(codes); i += stride {
		pairs += int(counts[codes[i]])
		counts[codes[i]]++
		sampled++
	}
	return min(max(float64(2*pairs+1)/float64(sampled*(sampled-1)+4), 1.0/256), 0.6)
}

// Hasher hashes k-mers as they roll by. Equal k-mers hash alike, which is all
// that correctness needs; it packs letters only as loosely as their variety asks.
type Hasher struct {
	K      int
	shift  uint
	factor uint64
}

func letterBits(chance float64) int { return min(bits.Len(uint(1/chance*1.25)-1), 8) }

// MaxK returns the longest k-mer that a Hasher tells apart.
func MaxK(chance float64) int { return 64 / max(letterBits(chance), 1) }

// NewHasher returns a hasher for k ≤ MaxK(chance) letters.
func NewHasher(k int, chance float64) Hasher {
	shift := max(letterBits(chance), 1)
	// Shifting the factor discards the letters that have left the k-mer.
	return Hasher{K: k, shift: uint(shift), factor: uint64(0x9E3779B97F4A7C15) << (64 - k*shift)}
}

// Rare returns the least k at which one of so many k-mers matches a given one
// by chance no more often than once in odds.
func Rare(among, odds int, chance float64) int {
	k, expected := 0, float64(among)*float64(odds)
	for ; expected > 1 && k < MaxK(chance) || k == 0; k++ {
		expected *= chance
	}
	return k
}

// State returns the state after codes.
func (h Hasher) State(codes []byte) (state uint64) {
	for _, code := range codes {
		state = state<<(h.shift&63) + uint64(code)
	}
	return state
}

// Sum returns the hash of the last K letters rolled in. Its high bits are the best mixed.
func (h Hasher) Sum(state uint64) uint32 { return uint32(state * h.factor >> 32) }

// Slot maps a hash evenly onto 0..n-1.
func Slot(hash uint32, n int) int { return int(uint64(hash) * uint64(n) >> 32) }

// Spoil returns the least that a path pays for each of a set of disjoint k-mers
// that it does not match exactly. One gap may touch several k-mers: two
// if it has two letters, and one more for each k further letters. An insertion
// costs more than a deletion, so it matters on which side the k-mers lie.
func Spoil(c *grid.Costs, k int, ofQuery bool) int {
	along := c.Deletion
	extend := c.Right()
	if ofQuery {
		along, extend = c.Insertion, c.Down()
	}
	return min(leastMismatch(c), c.Deletion(1), along(2)/2, k*extend)
}

func leastMismatch(c *grid.Costs) int {
	if c.Unknowns {
		return min(c.Mismatch, c.Unknown)
	} else if c.Table == nil {
		return c.Mismatch
	}
	least := math.MaxInt
	for i, cost := range c.Table {
		if !c.Matches(byte(i/c.Symbols), byte(i%c.Symbols)) {
			least = min(least, cost)
		}
	}
	return least
}
