package seqio

import (
	"bytes"
	"regexp"
	"slices"
	"sync"
)

// oligoNotation matches an oligonucleotide as suppliers and papers print it, and captures its
// bases. Of the modifications only a phosphate is known to be no base.
var oligoNotation = sync.OnceValue(func() *regexp.Regexp {
	const prime, dash = `['′’´]`, `[-‐–−]?`
	return regexp.MustCompile(`(?i)^(?:5` + prime + dash + `)?(?:/5Phos/)?` +
		`((?:[ACGTURYSWKMBDHVNI]|\[[ACGTU](?:/[ACGTU])+\]|\([ACGTU](?:/[ACGTU])+\))+)` +
		`(?:/3Phos/)?(?:` + dash + `3` + prime + `)?$`)
})

// plainOligo returns the letters of an oligonucleotide in that notation, such as 5'-AC[A/G]T-3', or else nil.
func plainOligo(words []byte) (letters []byte) {
	const longest = 1 << 16
	if len(words) > longest {
		return nil
	}
	match := oligoNotation().FindSubmatch(slices.DeleteFunc(slices.Clone(words), isSpace))
	if match == nil {
		return nil
	}
	for rest := match[1]; len(rest) > 0; {
		letter, size := rest[0], 1
		if letter == '[' || letter == '(' {
			size = bytes.IndexAny(rest, "])") + 1
			letter = codeFor(rest[:size])
		}
		letters, rest = append(letters, letter), rest[size:]
	}
	return letters
}

// codeFor returns the IUPAC code for a choice of bases.
func codeFor(choice []byte) byte {
	set := 0
	for bit, base := range [...]string{"Aa", "Cc", "Gg", "TtUu"} {
		if bytes.ContainsAny(choice, base) {
			set |= 1 << bit
		}
	}
	return "-ACMGRSVTWYHKDBN"[set]
}
