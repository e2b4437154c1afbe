// Package cigar describes an alignment as runs of operations with SAM's
// meaning, and parses, prints, checks and summarises them.
package cigar

import (
	"encoding/binary"
	"strconv"
)

// Kind is what an operation does. The values are those of BAM.
type Kind uint8

// The kinds of operation that bandalign writes.
const (
	Match     Kind = 0 // M: a letter of each, equal or not
	Insertion Kind = 1 // I: a letter of the query alone
	Deletion  Kind = 2 // D: a letter of the target alone
	SoftClip  Kind = 4 // S: a letter of the query left out of the alignment
	Equal     Kind = 7 // =: a letter of each, matching
	Mismatch  Kind = 8 // X: a letter of each, not matching
)

const kindLetters = "MIDNSHP=X???????"

// String returns the kind's letter in SAM.
func (k Kind) String() string { return kindLetters[k&15:][:1] }

// ConsumesTarget reports whether the kind steps along the target.
func (k Kind) ConsumesTarget() bool {
	return (1<<Match|1<<Deletion|1<<Equal|1<<Mismatch)>>uint(k)&1 != 0
}

// ConsumesQuery reports whether the kind steps along the query.
func (k Kind) ConsumesQuery() bool {
	return (1<<Match|1<<Insertion|1<<SoftClip|1<<Equal|1<<Mismatch)>>uint(k)&1 != 0
}

// IsGap reports whether the kind is Insertion or Deletion.
func (k Kind) IsGap() bool { return k == Insertion || k == Deletion }

// Op is a run of one kind, packed as in BAM.
type Op uint32

// MaxOpLen is the longest run that one Op holds. Append splits longer ones.
const MaxOpLen = 1<<28 - 1

// Kind returns what the operation does.
func (o Op) Kind() Kind { return Kind(o & 15) }

// Len returns the length of the run.
func (o Op) Len() int { return int(o >> 4) }

// Cigar is an alignment, read along the forward target.
type Cigar []Op

// Append adds n letters of a kind, joining them to a last run of that kind.
// It adds nothing when n is not positive.
func (c Cigar) Append(kind Kind, n int) Cigar {
	if n <= 0 {
		return c
	}
	if last := len(c) - 1; last >= 0 && c[last].Kind() == kind {
		n += c[last].Len()
		c = c[:last]
	}
	for ; n > MaxOpLen; n -= MaxOpLen {
		c = append(c, MaxOpLen<<4|Op(kind))
	}
	return append(c, Op(n)<<4|Op(kind))
}

// Lengths returns how many letters of the target and the query c consumes.
func (c Cigar) Lengths() (target, query int) {
	for _, op := range c {
		if op.Kind().ConsumesTarget() {
			target += op.Len()
		}
		if op.Kind().ConsumesQuery() {
			query += op.Len()
		}
	}
	return target, query
}

// numeral is the digits of a short length, the first one lowest, and the bits that they take.
type numeral struct{ digits, bits uint32 }

var numerals = func() (table [1000]numeral) {
	for n := range table {
		var digits [4]byte
		count := len(strconv.AppendInt(digits[:0], int64(n), 10))
		table[n] = numeral{binary.LittleEndian.Uint32(digits[:]), 8 * uint32(count)}
	}
	return table
}()

// AppendText appends c as SAM spells it, or nothing when c is empty. It
// implements encoding.TextAppender and never fails.
func (c Cigar) AppendText(dst []byte) ([]byte, error) {
	for _, op := range c {
		n, letter := op.Len(), kindLetters[op.Kind()]
		if n >= len(numerals) {
			dst = append(strconv.AppendInt(dst, int64(n), 10), letter)
			continue
		}
		// Lengths come at random, so a table picks the number of digits and not a branch.
		length := numerals[n]
		dst = binary.LittleEndian.AppendUint32(dst, length.digits|uint32(letter)<<(length.bits&31))[:len(dst)+int(length.bits/8)+1]
	}
	return dst, nil
}

// String returns c as SAM spells it: "*" when it is empty.
func (c Cigar) String() string {
	if len(c) == 0 {
		return "*"
	}
	text, _ := c.AppendText(nil)
	return string(text)
}
