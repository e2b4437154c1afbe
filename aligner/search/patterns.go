// Package search finds every site of many patterns in a text, within a number of edits.
//
// The cost at a place in the text is the least edit distance of a pattern with any part
// of the text that ends there. A site is a local minimum of that cost. Equal neighbours
// are one minimum, but one that is wider than 2·cost+1 places cannot come from a single
// start, and gives a site for each so many. No site is missed. Options can restrict
// the alignments that count (restricted.go).
//
// Vectors of patterns filter the text (filter.go), the exact costs are followed around
// what passes (column.go, minima.go), and each minimum is aligned (site.go).
package search

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/encode"
)

// Options configure a search. The zero value finds exact copies on the forward strand.
type Options struct {
	// MaxEdits is the most mismatched, inserted and deleted letters in a site.
	MaxEdits int
	// NoGaps allows only mismatches. Every place within MaxEdits of them is then a site.
	NoGaps bool
	// FixedStart and FixedEnd allow no edit in so many letters at either end of a pattern,
	// as it is given. A letter of the text may still be left out next to them.
	FixedStart, FixedEnd int
	// Strand says which strands of nucleotide patterns are sought. With aligner.Both, the
	// sites of each are found.
	Strand aligner.Strand
	// Alphabet is detected from the patterns when it is encode.Auto. It is then an error
	// if most are nucleotides and one is not.
	Alphabet encode.Alphabet
	// Ambiguity takes the pattern as the query. encode.Query suits primers.
	Ambiguity encode.Ambiguity
	// Best keeps only the sites with the fewest edits among those that a call finds.
	Best bool
}

// ErrMatchesEverywhere is the cause of a PatternError for a pattern that is within
// Options.MaxEdits of nine places in ten of a random text.
var ErrMatchesEverywhere = errors.New("it would match nearly everywhere")

// PatternError is a fault of one pattern.
type PatternError struct {
	// Pattern is its index.
	Pattern int
	Err     error
}

func (e *PatternError) Error() string { return fmt.Sprintf("pattern %d: %v", e.Pattern+1, e.Err) }

// Unwrap returns the cause.
func (e *PatternError) Unwrap() error { return e.Err }

// Patterns is a set of patterns made ready for searching. Any number of Searchers may share it.
type Patterns struct {
	options Options
	// codes gives the letters of a text that match the same pattern letters one code,
	// and matched says for each code which those are.
	codes   [256]byte
	matched [][256]bool
	strands []strand
	longest int
	// widest is the most places of equal cost that are judged by their neighbours.
	widest  int
	filters []filter
	// unfiltered lists the strands that no filter would thin out.
	unfiltered []int
}

// strand is a pattern or its reverse complement.
type strand struct {
	pattern int
	reverse bool
	letters []byte
	// Edits may lie only in letters[free.from:free.to].
	free struct{ from, to int }
	// matches has for each code a bit for each letter that matches it, in words. The last
	// letter is the last word's top bit, and the bits before the first letter are set.
	matches []uint64
	words   int
}

// padding returns the number of bits before the first letter.
func (s *strand) padding() int { return 64*s.words - len(s.letters) }

// Compile prepares patterns of any length. A fault of one of them is a *PatternError.
func Compile(patterns [][]byte, options Options) (*Patterns, error) {
	if min(options.MaxEdits, options.FixedStart, options.FixedEnd) < 0 {
		return nil, errors.New("the numbers of edits and of fixed letters cannot be negative")
	}
	if options.Alphabet == encode.Auto {
		var err error
		if options.Alphabet, err = detectAlphabet(patterns); err != nil {
			return nil, err
		}
	}
	if _, err := aligner.New(aligner.Options{Strand: options.Strand, Alphabet: options.Alphabet, Ambiguity: options.Ambiguity}); err != nil {
		return nil, err
	}
	p := &Patterns{options: options, widest: 1024}
	for i, letters := range patterns {
		if len(letters) == 0 {
			return nil, &PatternError{i, errors.New("it has no letters")}
		}
		if options.Strand != aligner.Reverse {
			p.strands = append(p.strands, strand{pattern: i, letters: slices.Clone(letters)})
		}
		if options.Strand != aligner.Forward && options.Alphabet == encode.DNA {
			p.strands = append(p.strands, strand{pattern: i, reverse: true, letters: encode.AppendReverseComplement(nil, letters)})
		}
		p.longest = max(p.longest, len(letters))
	}
	p.chooseCodes()
	for i := range p.strands {
		p.tabulate(&p.strands[i])
		p.strands[i].fix(options.FixedStart, options.FixedEnd)
	}
	if err := p.checkSpecific(); err != nil {
		return nil, err
	}
	isa, err := kernel.Choose()
	p.buildFilters(isa)
	return p, err
}

// detectAlphabet returns the narrowest alphabet that fits all patterns, unless a few odd ones
// would cost the nucleotides among them their reverse strands and ambiguity codes.
func detectAlphabet(patterns [][]byte) (encode.Alphabet, error) {
	// Shorter peptides often look like nucleotides.
	const shortest = 8
	widest, odd, nucleotides := encode.DNA, 0, 0
	for i, letters := range patterns {
		if alphabet := encode.Detect(letters); alphabet > widest {
			widest, odd = alphabet, i
		} else if alphabet == encode.DNA && len(letters) >= shortest {
			nucleotides++
		}
	}
	if widest != encode.DNA && 2*nucleotides >= len(patterns) {
		return widest, &PatternError{odd, fmt.Errorf("it looks like %v, but the others like dna: correct it, or name the alphabet", widest)}
	}
	return widest, nil
}

// Alphabet returns the one that patterns and texts are read in; never encode.Auto.
func (p *Patterns) Alphabet() encode.Alphabet { return p.options.Alphabet }

func (p *Patterns) matches(text, pattern byte) bool { return p.matched[p.codes[text]][pattern] }

func (p *Patterns) chooseCodes() {
	var used [256]bool
	for _, s := range p.strands {
		for _, letter := range s.letters {
			used[letter] = true
		}
	}
	codeOf := map[[256]bool]int{}
	for letter := range p.codes {
		var matched [256]bool
		for other := range used {
			matched[other] = used[other] && p.options.Alphabet.Matches(byte(letter), byte(other), p.options.Ambiguity)
		}
		if _, known := codeOf[matched]; !known {
			codeOf[matched], p.matched = len(p.matched), append(p.matched, matched)
		}
		p.codes[letter] = byte(codeOf[matched])
	}
}

func (p *Patterns) tabulate(s *strand) {
	s.words = (len(s.letters) + 63) / 64
	s.matches = make([]uint64, len(p.matched)*s.words)
	for code := range p.matched {
		words := s.matches[code*s.words:]
		words[0] = 1<<s.padding() - 1
		for i, letter := range s.letters {
			if row := s.padding() + i; p.matched[code][letter] {
				words[row/64] |= 1 << (row % 64)
			}
		}
	}
}

// plainLetters returns the letters that a random text is made of.
func (p *Patterns) plainLetters() []byte {
	switch p.options.Alphabet {
	case encode.DNA:
		return []byte("ACGT")
	case encode.Protein:
		return []byte("ACDEFGHIKLMNPQRSTVWY")
	default:
		all := make([]byte, 256)
		for i := range all {
			all[i] = byte(i)
		}
		return all
	}
}

// specificity returns about how many letters' worth some letters of a pattern tell of a
// text: a wildcard is worth none, and a code for two bases of four is worth half.
func (p *Patterns) specificity(letters []byte) int {
	plain, halves := p.plainLetters(), 0
	for _, letter := range letters {
		matched := 0
		for _, other := range plain {
			if p.matches(other, letter) {
				matched++
			}
		}
		if 4*matched <= len(plain) {
			halves += 2
		} else if 2*matched <= len(plain) {
			halves++
		}
	}
	return halves / 2
}

// checkSpecific refuses a pattern that matches nearly everywhere, by trying it on a
// random text that is the same in every run.
func (p *Patterns) checkSpecific() error {
	const places = 1000
	var columns columns
	k, plain := p.options.MaxEdits, p.plainLetters()
	for i := range p.strands {
		s := &p.strands[i]
		// Chance leaves more than a third of the specific letters unmatched.
		if i > 0 && p.strands[i-1].pattern == s.pattern || k < p.specificity(s.letters)/3 {
			continue
		}
		random, costs := rand.NewPCG(1, 2), make([]int, places)
		c := costColumn(&columns.free)
		if k < len(s.letters) {
			c = columns.of(p)
		}
		c.reset(s, p, min(k, len(s.letters)))
		for at := range 2*len(s.letters) + places {
			costs[at%places] = c.step(plain[random.Uint64()%uint64(len(plain))])
		}
		slices.Sort(costs)
		switch usual := costs[places*9/10]; {
		case usual == 0:
			return &PatternError{s.pattern, fmt.Errorf("%w, even with no edits", ErrMatchesEverywhere)}
		case usual <= k:
			return &PatternError{s.pattern, fmt.Errorf("%w: its %d letters allow at most %d edits, not %d", ErrMatchesEverywhere, len(s.letters), usual-1, k)}
		}
	}
	return nil
}
