// Package encode maps letters onto alphabets: it tells nucleotides from protein
// and plain bytes, gives letters dense codes, complements nucleotides and says
// which ambiguity codes match.
package encode

// Alphabet says how letters are read.
type Alphabet uint8

// The alphabets after Auto are ordered from narrowest to widest, so the max of
// two is one that holds both.
const (
	// Auto stands for whichever alphabet Detect finds.
	Auto Alphabet = iota
	// DNA is nucleotides with IUPAC codes. Case is folded and U equals T.
	DNA
	// Protein is amino acids. Case is folded.
	Protein
	// Bytes is any of the 256 bytes, each equal only to itself.
	Bytes
)

// String returns "auto", "dna", "protein" or "bytes".
func (a Alphabet) String() string {
	if a > Bytes {
		return "unknown"
	}
	return [...]string{"auto", "dna", "protein", "bytes"}[a]
}

// Fold returns the letter that stands for all letters equal to this one.
func (a Alphabet) Fold(letter byte) byte {
	if a == Bytes {
		return letter
	}
	if 'a' <= letter && letter <= 'z' {
		letter -= 'a' - 'A'
	}
	if a == DNA && letter == 'U' {
		return 'T'
	}
	return letter
}

// A letter's traits are bits, so that one pass gathers those of a sequence.
const (
	notBase = 1 << iota
	notIUPAC
	notResidue
)

var traits = func() (table [256]uint8) {
	for i := range table {
		switch letter := DNA.Fold(byte(i)); {
		case letter == 'A' || letter == 'C' || letter == 'G' || letter == 'T' || letter == 'N':
		case baseSets[letter] != 0 || letter == '-' || letter == '.':
			table[i] = notBase
		case 'A' <= letter && letter <= 'Z' || letter == '*':
			table[i] = notBase | notIUPAC
		default:
			table[i] = notBase | notIUPAC | notResidue
		}
	}
	return table
}()

// Detect returns the narrowest alphabet that fits a sequence: DNA when every
// letter is an IUPAC nucleotide code or nine in ten are A, C, G, T, U or N;
// otherwise Protein when all are ASCII letters or '*'; otherwise Bytes. The gap
// signs '-' and '.' fit every alphabet.
func Detect(sequence []byte) Alphabet {
	var seen uint8
	others := 0
	for _, letter := range sequence {
		seen |= traits[letter]
		others += int(traits[letter] & notBase)
	}
	switch {
	case seen&notIUPAC == 0 || others <= len(sequence)/10:
		return DNA
	case seen&notResidue == 0:
		return Protein
	}
	return Bytes
}
