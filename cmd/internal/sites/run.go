package sites

import (
	"context"
	"math"
	"slices"

	"github.com/bandalign/bandalign/aligner/search"
	"github.com/bandalign/bandalign/cmd/internal/corpus"
	"github.com/bandalign/bandalign/cmd/internal/pool"
	"github.com/bandalign/bandalign/cmd/internal/progress"
	"github.com/bandalign/bandalign/cmd/internal/sink"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/seqio/format"
)

// searchRun takes batches of a text through searchers and an encoder to the output.
type searchRun struct {
	options  search.Options
	patterns []seqio.Record
	compiled *search.Patterns
	encoder  format.Encoder
	out      *sink.File
	reporter *progress.Reporter

	// begun is true once a part has been drained.
	begun bool
	// best has, with --best, the leading sites of the record that is being drained.
	best    []search.Site
	encoded []byte
}

// searched is a batch, its parts and the sites of each.
type searched struct {
	corpus.Batch
	parts []corpus.Part
	sites [][]search.Site
}

func (r *searchRun) patternLengths() (shortest, longest int) {
	shortest = math.MaxInt
	for _, pattern := range r.patterns {
		shortest, longest = min(shortest, len(pattern.Letters)), max(longest, len(pattern.Letters))
	}
	return shortest, longest
}

// batchSize makes a batch some milliseconds of work, and far longer than the letters that
// are searched again at its border.
func (r *searchRun) batchSize() int {
	_, longest := r.patternLengths()
	return max(min(1<<25/len(r.patterns), 1<<17), 1<<12, 16*longest)
}

func (r *searchRun) run(ctx context.Context, source *corpus.Source, threads int) error {
	r.out.Header = r.encoder.AppendHeader(nil)
	err := pool.Run(ctx, threads, pool.Stages[searched]{
		Fill:      func(item *searched) (bool, error) { return source.Fill(&item.Batch) },
		NewWorker: r.newWorker,
		Drain:     r.drain,
	})
	if err != nil {
		return err
	}
	return r.out.Send(r.reporter, nil)
}

func (r *searchRun) newWorker(int) (func(context.Context, *searched) error, error) {
	searcher := r.compiled.NewSearcher()
	return func(ctx context.Context, item *searched) (err error) {
		if item.parts, err = item.Parts(); err != nil {
			return err
		}
		item.sites = item.sites[:0]
		for _, part := range item.parts {
			sites, err := searcher.FindStartingIn(ctx, part.Letters, part.From, part.To)
			if err != nil {
				return err
			}
			item.sites = append(item.sites, sites)
		}
		return nil
	}, nil
}

func (r *searchRun) drain(item *searched) (err error) {
	if !r.begun {
		r.begun = true
		r.remarkOnAlphabet(item.parts[0].Record)
	}
	r.encoded = r.encoded[:0]
	for i, part := range item.parts {
		sites, tied := item.sites[i], false
		if r.options.Best {
			sites = r.bestOfRecord(sites, part.To == len(part.Letters))
			tied = slices.ContainsFunc(sites, func(site search.Site) bool { return site.Pattern != sites[0].Pattern })
		}
		row := format.Alignment{Target: part.Record, Tied: tied}
		for _, site := range sites {
			row.Query, row.Result = &r.patterns[site.Pattern], site.Result
			if r.encoded, err = r.encoder.Append(r.encoded, &row); err != nil {
				return err
			}
		}
	}
	// An idle item must not keep a chromosome alive.
	clear(item.parts)
	r.reporter.Advance(item.Share)
	return r.out.Send(r.reporter, r.encoded)
}

// bestOfRecord gathers the best sites of a record's parts, and returns them after the last.
func (r *searchRun) bestOfRecord(sites []search.Site, last bool) (best []search.Site) {
	switch {
	case len(sites) == 0:
	case len(r.best) == 0 || sites[0].Edits < r.best[0].Edits:
		r.best = sites
	case sites[0].Edits == r.best[0].Edits:
		r.best = append(r.best, sites...)
	}
	if last {
		best, r.best = r.best, nil
	}
	return best
}

// remarkOnAlphabet warns when the patterns alone suggest another alphabet than the text does,
// as a short peptide may.
func (r *searchRun) remarkOnAlphabet(first *seqio.Record) {
	const sample = 10_000
	looks, read := encode.Detect(first.Letters[:min(len(first.Letters), sample)]), r.compiled.Alphabet()
	if r.options.Alphabet == encode.Auto && looks != read {
		r.reporter.Warn("the patterns are read as %v, but %s looks like %v: choose with --alphabet", read, first.Name, looks)
	}
}
