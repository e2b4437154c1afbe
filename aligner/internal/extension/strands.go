package extension

import (
	"bytes"

	"github.com/bandalign/bandalign/aligner/internal/seedindex"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/encode/buffer"
)

var letterTables = func() (tables [2][256]byte) {
	for letter := range 256 {
		tables[0][letter], tables[1][letter] = Unknown, Unknown
		if base := encode.DNA.Fold(byte(letter)); seedindex.IsBase(base) {
			tables[0][letter], tables[1][letter] = base, encode.AppendReverseComplement(nil, []byte{base})[0]
		}
	}
	return tables
}()

// Strands returns both of a read, as a Side takes them, in the memory of two others.
func Strands(memory [2][]byte, read []byte) [2][]byte {
	if areBases(read) {
		return [2][]byte{append(memory[0][:0], read...), encode.AppendReverseComplement(memory[1][:0], read)}
	}
	forward, reverse := buffer.Resized(memory[0], len(read)), buffer.Resized(memory[1], len(read))
	for i, letter := range read {
		forward[i], reverse[len(reverse)-1-i] = letterTables[0][letter], letterTables[1][letter]
	}
	return [2][]byte{forward, reverse}
}

// areBases reports whether letters are all A, C, G and T, in upper case.
func areBases(letters []byte) bool {
	count := func(base byte) int { return bytes.Count(letters, []byte{base}) }
	return count('A')+count('C')+count('G')+count('T') == len(letters)
}
