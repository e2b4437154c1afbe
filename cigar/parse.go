package cigar

import (
	"fmt"
	"math"
	"strings"
)

// Parse reads a CIGAR of M, I, D, S, = and X as SAM spells it; "*" is the empty
// one. Neighbouring runs of one kind are joined and empty runs dropped. Hard
// clips and padding, which hold no letters, are dropped too, and a skip (N) is
// read as a deletion.
func Parse(text string) (Cigar, error) {
	if text == "*" {
		return nil, nil
	}
	var c Cigar
	var length int64
	start := 0
	for i := range len(text) {
		if digit := text[i] - '0'; digit <= 9 {
			if length = length*10 + int64(digit); length > math.MaxInt32 {
				return nil, fmt.Errorf("CIGAR: the length at offset %d is above %d", start, math.MaxInt32)
			}
			continue
		}
		kind := strings.IndexByte(kindLetters[:Mismatch+1], text[i])
		switch {
		case kind < 0:
			return nil, fmt.Errorf("CIGAR: %q at offset %d is not an operation", text[i], i)
		case i == start:
			return nil, fmt.Errorf("CIGAR: %q at offset %d has no length", text[i], i)
		case text[i] == 'N':
			c = c.Append(Deletion, int(length))
		case text[i] != 'H' && text[i] != 'P':
			c = c.Append(Kind(kind), int(length))
		}
		length, start = 0, i+1
	}
	if start < len(text) {
		return nil, fmt.Errorf("CIGAR: the length at offset %d has no operation", start)
	}
	return c, nil
}
