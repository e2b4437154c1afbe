package service

import (
	"context"
	"sync"

	"github.com/bandalign/bandalign/aligner/search"
	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/urfave/cli/v2"
)

// patterns finds their sites in each text.
type patterns struct {
	compiled  *search.Patterns
	searchers sync.Pool
}

func openPatterns(_ context.Context, options []string, sequences [][]byte) (resource, error) {
	p := new(patterns)
	return p, parse(flags.Searcher(), options, func(c *cli.Context) error {
		o, err := flags.SearcherOptions(c)
		if err == nil {
			p.compiled, err = search.Compile(sequences, o)
		}
		return err
	})
}

// serve answers with the index of each site's pattern, and its result.
func (p *patterns) serve(ctx context.Context, r *Request, out *reply) error {
	create := func() (*search.Searcher, error) { return p.compiled.NewSearcher(), nil }
	return lend(&p.searchers, create, func(s *search.Searcher) error {
		sites, err := s.Find(ctx, r.Items[0])
		out.tuple(len(sites))
		for _, site := range sites {
			out.tuple(2)
			out.int(site.Pattern)
			out.result(&site.Result)
		}
		return err
	})
}
