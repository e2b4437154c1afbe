package encode

import "slices"

var complements = func() (table [256]byte) {
	for i := range table {
		table[i] = byte(i)
	}
	const from, to = "ACGTUMRYKVHDBacgtumrykvhdb", "TGCAAKYRMBDHVtgcaakyrmbdhv"
	for i := range len(from) {
		table[from[i]] = to[i]
	}
	return table
}()

// AppendReverseComplement appends the other strand of a nucleotide sequence to
// dst, which must not overlap it. Case is kept, IUPAC codes are complemented,
// A pairs with T, and any other byte stays as it is.
func AppendReverseComplement(dst, sequence []byte) []byte {
	start := len(dst)
	dst = slices.Grow(dst, len(sequence))[:start+len(sequence)]
	other := dst[start:]
	for i, letter := range sequence {
		other[len(other)-1-i] = complements[letter]
	}
	return dst
}
