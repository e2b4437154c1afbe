package seedindex

import "slices"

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

// codes has 0 to 3 for the bases.
var codes = func() (table [256]byte) {
	for i := range table {
		table[i] = unknown
	}
	for code, letter := range []byte("ACGT") {
		table[letter], table[letter|0x20] = byte(code), byte(code)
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
		forward, reverse = (forward<<2|code&3)&mask, reverse>>2|(code&3^3)<<up
		lesser := min(forward, reverse) + 0x2545F4914F6CDD1D
		samples[n] = Sample{lesser*0x9E3779B97F4A7C15&^1 | (reverse-forward)>>63, first + i - s.K + 1}
		// Which are picked is random, so arithmetic stands in for a branch.
		n += int((lesser*0xD6E8FEB86659FD93>>32 - most) &^ uint64(i-whole) >> 63)
	}
	return samples[:n], whole == s.K-1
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
