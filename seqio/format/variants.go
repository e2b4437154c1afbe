package format

import (
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
)

// alleleLetters maps each byte to one of the five letters that VCF allows.
var alleleLetters = func() (letters [256]byte) {
	for i := range letters {
		switch letters[i] = encode.DNA.Fold(byte(i)); letters[i] {
		case 'A', 'C', 'G', 'T':
		default:
			letters[i] = 'N'
		}
	}
	return letters
}()

// variant replaces the target's letters from start to end with the haplotype's
// from altStart to altEnd. Between variants the two are the same.
type variant struct{ start, end, altStart, altEnd int }

func (v variant) isIndel() bool { return v.start == v.end || v.altStart == v.altEnd }

// padded adds the unchanged letter that VCF needs beside an indel: the one
// before it or, at the start of the target, the one after.
func (v variant) padded() variant {
	switch {
	case !v.isIndel():
	case v.start > 0:
		v.start, v.altStart = v.start-1, v.altStart-1
	default:
		v.end, v.altEnd = v.end+1, v.altEnd+1
	}
	return v
}

// caller finds the variants of one alignment at a time.
type caller struct {
	alignment *Alignment
	// query is the aligned part, along the forward target, in the letters of alleles.
	// Where a column has an unknown letter, it has the target's.
	query           []byte
	variants, known []variant
}

func (c *caller) reference(i int) byte { return alleleLetters[c.alignment.Target.Letters[i]] }

// haplotype reads the target with the aligned part of the query in place of its
// own. Position 0 is that part's first letter.
func (c *caller) haplotype(i int) byte {
	switch {
	case i < 0:
		return c.reference(c.alignment.TargetStart + i)
	case i >= len(c.query):
		return c.reference(c.alignment.TargetEnd + i - len(c.query))
	}
	return c.query[i]
}

// call returns variants in order, each leftmost and shortest, that do not
// overlap even when padded.
func (c *caller) call(a *Alignment) []variant {
	c.alignment, c.variants = a, c.variants[:0]
	c.query = appendFolded(c.query[:0], a.queryPart(), encode.DNA, a.Reverse)
	rewriteUnusual(c.query, &alleleLetters)
	t, q := a.TargetStart, 0
	for _, op := range a.Cigar {
		switch n := op.Len(); op.Kind() {
		case cigar.Insertion:
			c.add(variant{t, t, q, q + n})
			q += n
		case cigar.Deletion:
			c.add(variant{t, t + n, q, q})
			t += n
		default:
			// Whether ambiguous letters are = or X depends on the aligner's rule, so
			// the letters decide.
			query := c.query[q : q+n]
			for i, letter := range a.Target.Letters[t : t+n] {
				switch letter = alleleLetters[letter]; {
				case letter == query[i]:
				case letter == 'N' || query[i] == 'N':
					query[i] = letter
				default:
					c.add(variant{t + i, t + i + 1, q + i, q + i + 1})
				}
			}
			t, q = t+n, q+n
		}
	}
	c.known = c.known[:0]
	for _, v := range c.variants {
		c.keepKnown(v)
	}
	return c.known
}

// keepKnown keeps what is known of a variant. Neighbouring gaps may have joined into
// the replacement of unknown letters, or by them, which is no call.
func (c *caller) keepKnown(v variant) {
	length, altLength := v.end-v.start, v.altEnd-v.altStart
	unknown, altUnknown := countUnknown(c.reference, v.start, v.end), countUnknown(c.haplotype, v.altStart, v.altEnd)
	switch {
	case v.isIndel() || unknown+altUnknown == 0:
		c.known = append(c.known, v)
	case length == altLength:
		for t, q := v.start, v.altStart; t < v.end; t, q = t+1, q+1 {
			if from, to := c.reference(t), c.haplotype(q); from != to && from != 'N' && to != 'N' {
				c.known = append(c.known, variant{t, t + 1, q, q + 1})
			}
		}
	case unknown < length && altUnknown < altLength:
		c.known = append(c.known, v)
	}
}

func countUnknown(letter func(int) byte, start, end int) (count int) {
	for i := start; i < end; i++ {
		if letter(i) == 'N' {
			count++
		}
	}
	return count
}

// add normalises the next variant. An indel that would slide into the variant
// before it joins that one: kept apart, the two would either overlap or not be
// leftmost.
func (c *caller) add(v variant) {
	sameLast := func() bool { return c.reference(v.end-1) == c.haplotype(v.altEnd-1) }
	for {
		for !v.isIndel() && sameLast() {
			v.end, v.altEnd = v.end-1, v.altEnd-1
		}
		for !v.isIndel() && c.reference(v.start) == c.haplotype(v.altStart) {
			v.start, v.altStart = v.start+1, v.altStart+1
		}
		if v.start == v.end && v.altStart == v.altEnd {
			return
		}
		last, floor := len(c.variants)-1, 0
		if last >= 0 {
			floor = c.variants[last].padded().end
		}
		for v.isIndel() && v.start > floor && sameLast() {
			v = variant{v.start - 1, v.end - 1, v.altStart - 1, v.altEnd - 1}
		}
		if v.padded().start >= floor {
			c.variants = append(c.variants, v)
			return
		}
		v.start, v.altStart = c.variants[last].start, c.variants[last].altStart
		c.variants = c.variants[:last]
	}
}
