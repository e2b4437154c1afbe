package search

import (
	"context"
	"fmt"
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
	switch {
	case s.alignUngapped(m, strand, &site.Result):
	case s.patterns.options.restricts():
		site.Result, err = s.alignBetweenFixed(ctx, m, strand)
	default:
		site.Result, err = s.alignGapped(ctx, m, strand.letters)
	}
	site.Pattern, site.Reverse = strand.pattern, strand.reverse
	return site, err
}

func (s *Searcher) alignUngapped(m minimum, strand *strand, result *aligner.Result) bool {
	pattern := strand.letters
	for end := max(m.first, len(pattern)); end <= m.last; end++ {
		start, edits, run := end-len(pattern), 0, 0
		s.ops = s.ops[:0]
		for i := 0; i < len(pattern) && edits <= m.cost; i++ {
			if run++; !s.patterns.matches(s.text[start+i], pattern[i]) {
				s.ops, edits, run = s.ops.Append(cigar.Equal, run-1).Append(cigar.Mismatch, 1), edits+1, 0
			}
		}
		if edits == m.cost && s.holdsFixed(strand, start, end) {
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

// holdsFixed reports whether the fixed letters of a strand match at the ends of text[start:end].
func (s *Searcher) holdsFixed(strand *strand, start, end int) bool {
	first, last := strand.letters[:strand.free.from], strand.letters[strand.free.to:]
	return slices.EqualFunc(s.text[start:][:len(first)], first, s.patterns.matches) && slices.EqualFunc(s.text[end-len(last):end], last, s.patterns.matches)
}

// alignBetweenFixed aligns the free letters of a strand, from each start that suits its fixed ones.
func (s *Searcher) alignBetweenFixed(ctx context.Context, m minimum, strand *strand) (aligner.Result, error) {
	end, letters := m.first, len(strand.letters)
	before, after := strand.free.from, letters-strand.free.to
	for start := max(end-letters-m.cost, 0); start <= min(end-letters+m.cost, end-before-after); start++ {
		if !s.holdsFixed(strand, start, end) {
			continue
		}
		result, err := s.alignIn(ctx, aligner.Global, s.text[start+before:end-after], strand.letters[before:letters-after])
		if err != nil || result.Edits == m.cost {
			ops := cigar.Cigar(nil).Append(cigar.Equal, before)
			for _, op := range result.Cigar {
				ops = ops.Append(op.Kind(), op.Len())
			}
			result.TargetStart, result.TargetEnd, result.QueryEnd, result.Cigar = start, end, letters, ops.Append(cigar.Equal, after)
			return result, err
		}
	}
	return aligner.Result{}, fmt.Errorf("internal error: the site that ends at %d has no alignment", end)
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
