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
	// Unknown lets no letter of DNA but A, C, G, T and U match anything, and has an
	// aligner score such a letter mildly, as minimap2 does. In other alphabets it is Literal.
	Unknown
	// Query lets an ambiguous letter of the query match the letters that it stands
	// for, and one of the target match nothing. It suits primers.
	Query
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

// Matches reports whether a target letter matches a query letter under a rule. The
// ambiguous letters are the IUPAC codes in DNA, and B, J, X and Z in protein.
func (a Alphabet) Matches(target, query byte, rule Ambiguity) bool {
	target, query = a.Fold(target), a.Fold(query)
	set := a.meanings(target)
	equal, plain := target == query, set&(set-1) == 0
	switch rule {
	case IUPAC:
		return equal || set&a.meanings(query) != 0
	case Mismatch:
		return equal && plain
	case Unknown:
		return equal && (a != DNA || plain && set != 0)
	case Query:
		return plain && (equal || set&a.meanings(query) != 0)
	default:
		return equal
	}
}
