// Package place finds where in a long target a query can lie. It indexes
// disjoint k-mers of the target, its seeds. The diagonals with most seed hits
// give a first placement; and since each edit spoils one seed at most, only
// diagonals with enough hits can hold a cheaper one.
package place

import "github.com/bandalign/bandalign/aligner/internal/kmer"

// Index holds the seeds of a target. Once built it is safe for concurrent use.
type Index struct {
	hasher kmer.Hasher
	seeds  kmer.Index
}

// Build indexes a target, reusing the memory of any earlier one.
func (x *Index) Build(target []byte) {
	// Short seeds vouch for more edits; these draw under one chance hit per query letter.
	chance := kmer.Chance(target)
	x.hasher = kmer.NewHasher(kmer.Rare(len(target), 1, chance), chance)
	x.seeds.Build(kmer.Sampler{Hasher: x.hasher, Step: x.hasher.K}, target)
}
