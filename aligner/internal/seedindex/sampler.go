package seedindex

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"slices"
)

// Sampler picks about one in Sparsity of the k-mers, and their reverse complements with them. K is odd,
// so that none is its own, and at most 31.
type Sampler struct{ K, Sparsity int }

// samplerFor returns the shortest k-mers that seldom occur by chance. A small genome can afford all of them.
func samplerFor(letters int, chance float64) Sampler {
	s := Sampler{K: 1, Sparsity: 3}
	for hits := 2 * float64(letters) * chance; s.K < 9 || hits > 1.0/8; hits *= chance * chance {
		s.K += 2
	}
	if letters < 1<<20 {
		s.Sparsity = 1
	} else if letters > 1<<31 {
		s.Sparsity = 4
	}
	return s
}

// Sample is a k-mer that starts At some letter.
type Sample struct {
	// key is the hash of its lesser strand, with that strand in the lowest bit.
	key uint64
	At  int
}

const unknown = 4

// codes has bits 1 and 2 of each base, in which complements differ by 2.
var codes = func() (table [256]byte) {
	for i := range table {
		table[i] = unknown
	}
	for _, letter := range []byte("ACGT") {
		table[letter], table[letter|0x20] = letter>>1&3, letter>>1&3
	}
	return table
}()

// IsBase reports whether a letter is A, C, G or T, in either case.
func IsBase(letter byte) bool { return codes[letter] != unknown }

// Append appends the samples that hold only bases, in order. The first letter counts as being at first.
func (s Sampler) Append(samples []Sample, letters []byte, first int) (_ []Sample, allBases bool) {
	n := len(samples)
	samples = slices.Grow(samples, len(letters)+1)[:n+len(letters)+1]
	mask, up, most := uint64(1)<<(2*s.K)-1, uint(2*s.K-2)&63, uint64(1<<32)/uint64(s.Sparsity)
	var forward, reverse uint64
	whole := s.K - 1
	for i, letter := range letters {
		code := uint64(codes[letter])
		if code == unknown {
			whole = i + s.K
		}
		forward, reverse = (forward<<2|code&3)&mask, reverse>>2|(code&3^2)<<up
		key, draw := hash(forward, reverse)
		samples[n] = Sample{key, first + i - s.K + 1}
		// Which are picked is random, so arithmetic stands in for a branch.
		n += int((draw - most) &^ uint64(i-whole) >> 63)
	}
	return samples[:n], whole == s.K-1
}

// hash returns the key of a k-mer, given both its strands, and 32 bits that decide whether it is sampled.
func hash(forward, reverse uint64) (key, draw uint64) {
	lesser := min(forward, reverse) + 0x2545F4914F6CDD1D
	return lesser*0x9E3779B97F4A7C15&^1 | (reverse-forward)>>63, lesser * 0xD6E8FEB86659FD93 >> 32
}

// AppendDisjoint appends the first sample of some letters, the first after its end, and so on: as many disjoint
// ones as there can be. The only letter that may be no base is n.
func (s Sampler) AppendDisjoint(samples []Sample, letters []byte) []Sample {
	first := 0
	for bases := range bytes.SplitSeq(letters, []byte{'n'}) {
		samples, first = s.appendDisjoint(samples, bases, first), first+len(bases)+1
	}
	return samples
}

func (s Sampler) appendDisjoint(samples []Sample, bases []byte, first int) []Sample {
	mask, up, most := uint64(1)<<(2*s.K)-1, uint(2*s.K-2)&63, uint64(1<<32)/uint64(s.Sparsity)
	for end := s.K; end <= len(bases); end += s.K {
		forward := packed(bases[end-s.K : end])
		// Reversing the bits swaps the two of each code.
		reverse := bits.Reverse64(forward)
		reverse = (reverse>>1&0x5555555555555555 | ^reverse<<1&0xAAAAAAAAAAAAAAAA) >> (62 - up)
		key, draw := hash(forward, reverse)
		for ; draw >= most && end < len(bases); end++ {
			code := uint64(bases[end] >> 1 & 3)
			forward, reverse = (forward<<2|code)&mask, reverse>>2|(code^2)<<up
			key, draw = hash(forward, reverse)
		}
		if draw < most {
			samples = append(samples, Sample{key, first + end - s.K})
		}
	}
	return samples
}

// packed returns the codes of some bases, the last in the lowest bits.
func packed(bases []byte) (word uint64) {
	eight := func(bases []byte) uint64 {
		codes := binary.BigEndian.Uint64(bases) >> 1 & 0x0303030303030303
		codes = (codes | codes>>6) & 0x000F000F000F000F
		codes = (codes | codes>>12) & 0x000000FF000000FF
		return (codes | codes>>24) & 0xFFFF
	}
	if len(bases) < 8 {
		for _, letter := range bases {
			word = word<<2 | uint64(letter>>1&3)
		}
		return word
	}
	// The first word overlaps the second.
	for end := len(bases); end > 8; end -= 8 {
		word |= eight(bases[end-8:end]) << (2 * (len(bases) - end) & 63)
	}
	return word | eight(bases)<<(2*(len(bases)-8)&63)
}

// appendGuesses appends the samples among all that the k-mers with a few unknown letters could be.
func (s Sampler) appendGuesses(samples []Sample, letters []byte, first int) []Sample {
	var guess [32]byte
	unknowns := 0
	for i, letter := range letters {
		start := i - s.K + 1
		if unknowns += int(codes[letter] / unknown); start > 0 {
			unknowns -= int(codes[letters[start-1]] / unknown)
		}
		if start < 0 || unknowns == 0 || unknowns > Wildcards {
			continue
		}
		for choice := range 1 << (2 * unknowns) {
			for j, letter := range letters[start : i+1] {
				if guess[j] = letter; !IsBase(letter) {
					guess[j], choice = "ACGT"[choice&3], choice>>2
				}
			}
			samples, _ = s.Append(samples, guess[:s.K], first+start)
		}
	}
	return samples
}
