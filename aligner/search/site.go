package search

import (
	"context"
	"slices"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/cigar"
)

// Site is a place where a pattern occurs.
type Site struct {
	// Pattern is the index of the pattern.
	Pattern int
	// Result aligns the whole pattern, as the query, with a part of the text. Its score is
	// minus its edits.
	aligner.Result
}

// align returns the site of a minimum: without gaps if it can be.
func (s *Searcher) align(ctx context.Context, m minimum) (site Site, err error) {
	strand := &s.patterns.strands[m.strand]
	if !s.alignUngapped(m, strand.letters, &site.Result) {
		site.Result, err = s.alignGapped(ctx, m, strand.letters)
	}
	site.Pattern, site.Reverse = strand.pattern, strand.reverse
	return site, err
}

func (s *Searcher) alignUngapped(m minimum, pattern []byte, result *aligner.Result) bool {
	for end := max(m.first, len(pattern)); end <= m.last; end++ {
		start, edits, run := end-len(pattern), 0, 0
		s.ops = s.ops[:0]
		for i := 0; i < len(pattern) && edits <= m.cost; i++ {
			if run++; !s.patterns.matches(s.text[start+i], pattern[i]) {
				s.ops, edits, run = s.ops.Append(cigar.Equal, run-1).Append(cigar.Mismatch, 1), edits+1, 0
			}
		}
		if edits == m.cost {
			s.ops = s.ops.Append(cigar.Equal, run)
			*result = aligner.Result{
				Aligned: true, Optimal: true, Alphabet: s.patterns.Alphabet(), Score: -edits, Edits: edits,
				TargetStart: start, TargetEnd: end, QueryEnd: len(pattern), Cigar: slices.Clone(s.ops),
			}
			return true
		}
	}
	return false
}

func (s *Searcher) alignGapped(ctx context.Context, m minimum, pattern []byte) (aligner.Result, error) {
	start := max(m.first-len(pattern)-m.cost, 0)
	result, err := s.alignIn(ctx, aligner.Infix, s.text[start:m.last], pattern)
	if err == nil && start+result.TargetEnd < m.first {
		// In a repeat the aligner may prefer an overlapping site. Aligning backwards pins the end.
		window, backwards := slices.Clone(s.text[start:m.last]), slices.Clone(pattern)
		slices.Reverse(window)
		slices.Reverse(backwards)
		if result, err = s.alignIn(ctx, aligner.Prefix, window, backwards); err == nil {
			start = m.last - result.TargetEnd
			result, err = s.alignIn(ctx, aligner.Global, s.text[start:m.last], pattern)
		}
	}
	result.TargetStart, result.TargetEnd = start+result.TargetStart, start+result.TargetEnd
	return result, err
}

func (s *Searcher) alignIn(ctx context.Context, mode aligner.Mode, text, pattern []byte) (_ aligner.Result, err error) {
	if s.aligners[mode] == nil {
		options := aligner.Options{Mode: mode, Effort: aligner.Exact, Alphabet: s.patterns.Alphabet(), Ambiguity: s.patterns.options.Ambiguity}
		if s.aligners[mode], err = aligner.New(options); err != nil {
			return aligner.Result{}, err
		}
	}
	return s.aligners[mode].Align(ctx, text, pattern)
}
