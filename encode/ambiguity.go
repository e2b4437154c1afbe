package encode

// Ambiguity says what a letter that stands for several, such as N, matches.
type Ambiguity uint8

const (
	// Literal lets every letter match itself and nothing else.
	Literal Ambiguity = iota
	// IUPAC lets two letters match when they could stand for the same one.
	IUPAC
	// Mismatch lets an ambiguous letter match nothing, not even itself.
	Mismatch
)

// baseSets holds the bases that each IUPAC code stands for, a bit per base.
var baseSets = [256]uint32{
	'A': 1, 'C': 2, 'G': 4, 'T': 8,
	'M': 3, 'R': 5, 'W': 9, 'S': 6, 'Y': 10, 'K': 12,
	'V': 7, 'H': 11, 'D': 13, 'B': 14, 'N': 15,
}

func residueSet(letter byte) uint32 {
	switch {
	case letter == 'B':
		return residueSet('D') | residueSet('N')
	case letter == 'Z':
		return residueSet('E') | residueSet('Q')
	case letter == 'J':
		return residueSet('I') | residueSet('L')
	case letter == 'X':
		return 1<<26 - 1
	case 'A' <= letter && letter <= 'Z':
		return 1 << (letter - 'A')
	}
	return 0
}

// meanings returns the set of plain letters that a folded letter stands for,
// which is empty for a letter foreign to the alphabet.
func (a Alphabet) meanings(letter byte) uint32 {
	switch a {
	case DNA:
		return baseSets[letter]
	case Protein:
		return residueSet(letter)
	default:
		return 0
	}
}

// Matches reports whether two letters of the alphabet match under a rule. The
// ambiguous letters are the IUPAC codes in DNA, and B, J, X and Z in protein.
func (a Alphabet) Matches(x, y byte, rule Ambiguity) bool {
	x, y = a.Fold(x), a.Fold(y)
	switch set := a.meanings(x); rule {
	case IUPAC:
		return x == y || set&a.meanings(y) != 0
	case Mismatch:
		return x == y && set&(set-1) == 0
	default:
		return x == y
	}
}
