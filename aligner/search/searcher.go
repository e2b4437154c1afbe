package search

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/internal/kernel/lanewise"
	"github.com/bandalign/bandalign/cigar"
)

// Searcher searches texts one after another and keeps its working memory between them.
// It is not safe for concurrent use: give each goroutine its own.
type Searcher struct {
	patterns *Patterns
	// The current call seeks the sites that start from..to-1 in text.
	text     []byte
	from, to int

	hits []lanewise.Hit
	// progress has an entry for each strand, and started lists those that are not zero.
	progress []progress
	started  []int
	columns  columns
	minima   []minimum
	ops      cigar.Cigar
	aligners [aligner.Prefix + 1]*aligner.Aligner
}

// NewSearcher returns a Searcher for the patterns.
func (p *Patterns) NewSearcher() *Searcher {
	return &Searcher{patterns: p, hits: make([]lanewise.Hit, window), progress: make([]progress, len(p.strands))}
}

// Find returns the sites in a text, in order of start, pattern, strand and end. Once ctx is
// done it soon returns ctx's error.
func (s *Searcher) Find(ctx context.Context, text []byte) ([]Site, error) {
	return s.FindStartingIn(ctx, text, 0, len(text))
}

// FindStartingIn returns those of Find's sites that start in text[from:to]; they may end
// beyond it. So consecutive ranges can share a chromosome among goroutines, and lose nothing.
func (s *Searcher) FindStartingIn(ctx context.Context, text []byte, from, to int) ([]Site, error) {
	if from < 0 || from > to || to > len(text) {
		return nil, fmt.Errorf("%d to %d is no range in a text of %d letters", from, to, len(text))
	}
	s.text, s.from, s.to, s.minima = text, from, to, s.minima[:0]
	defer func() { s.text = nil }()
	if from < to {
		s.findMinima(ctx)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return s.alignMinima(ctx)
}

func (s *Searcher) findMinima(ctx context.Context) {
	p := s.patterns
	reach := min(s.to+p.longest+p.options.MaxEdits, len(s.text))
	for i := range p.filters {
		s.scan(ctx, &p.filters[i], s.from, reach)
	}
	for _, strand := range p.unfiltered {
		s.progress[strand].proposed, s.started = ends{s.from + 1, reach}, append(s.started, strand)
	}
	for _, strand := range s.started {
		s.verify(ctx, strand)
		s.progress[strand] = progress{}
	}
	s.started = s.started[:0]
}

func (s *Searcher) alignMinima(ctx context.Context) (sites []Site, err error) {
	best := s.patterns.options.Best
	if best {
		slices.SortStableFunc(s.minima, func(a, b minimum) int { return a.cost - b.cost })
	}
	for _, m := range s.minima {
		if best && len(sites) > 0 && m.cost > sites[0].Edits {
			break
		}
		site, err := s.align(ctx, m)
		if err != nil {
			return nil, err
		}
		if s.from <= site.TargetStart && site.TargetStart < s.to {
			sites = append(sites, site)
		}
	}
	slices.SortFunc(sites, func(a, b Site) int {
		return cmp.Or(a.TargetStart-b.TargetStart, a.Pattern-b.Pattern, a.strand()-b.strand(), a.TargetEnd-b.TargetEnd)
	})
	return sites, nil
}

func (s *Site) strand() int {
	if s.Reverse {
		return 1
	}
	return 0
}
