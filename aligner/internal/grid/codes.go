package grid

import (
	"encoding/binary"
	"iter"
	"math/bits"
)

// BeyondBases yields the start and the end of each run of codes from Bases up.
func BeyondBases(codes []byte) iter.Seq2[int, int] {
	const highBits = 0xFCFCFCFCFCFCFCFC
	return func(yield func(from, to int) bool) {
		for at := 0; at < len(codes); {
			for ; at+32 <= len(codes); at += 32 {
				if next := codes[at : at+32]; (word(next)|word(next[8:])|word(next[16:])|word(next[24:]))&highBits != 0 {
					break
				}
			}
			for at+8 <= len(codes) && word(codes[at:])&highBits == 0 {
				at += 8
			}
			for at < len(codes) && codes[at] < Bases {
				at++
			}
			from := at
			for at+8 <= len(codes) && codes[at] >= Bases && word(codes[at:]) == uint64(codes[at])*0x0101010101010101 {
				at += 8
			}
			for at < len(codes) && codes[at] >= Bases {
				at++
			}
			if from < at && !yield(from, at) {
				return
			}
		}
	}
}

// CountBeyondBases returns how many codes are from Bases up.
func CountBeyondBases(codes []byte) (n int) {
	for from, to := range BeyondBases(codes) {
		n += to - from
	}
	return n
}

func word(codes []byte) uint64 { return binary.LittleEndian.Uint64(codes) }

// CommonPrefix returns how many codes a and b share at their starts.
func CommonPrefix(a, b []byte) int {
	n, limit := 0, min(len(a), len(b))
	for ; n+8 <= limit; n += 8 {
		if differ := binary.LittleEndian.Uint64(a[n:]) ^ binary.LittleEndian.Uint64(b[n:]); differ != 0 {
			return n + bits.TrailingZeros64(differ)/8
		}
	}
	for n < limit && a[n] == b[n] {
		n++
	}
	return n
}

// CommonSuffix returns how many codes a and b share at their ends.
func CommonSuffix(a, b []byte) int {
	i, j := len(a), len(b)
	for ; i >= 8 && j >= 8; i, j = i-8, j-8 {
		if differ := binary.LittleEndian.Uint64(a[i-8:i]) ^ binary.LittleEndian.Uint64(b[j-8:j]); differ != 0 {
			return len(a) - i + bits.LeadingZeros64(differ)/8
		}
	}
	for i > 0 && j > 0 && a[i-1] == b[j-1] {
		i, j = i-1, j-1
	}
	return len(a) - i
}
