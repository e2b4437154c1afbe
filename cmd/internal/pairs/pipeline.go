package pairs

import (
	"context"

	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/cmd/internal/match"
	"github.com/bandalign/bandalign/cmd/internal/pairing"
	"github.com/bandalign/bandalign/cmd/internal/pool"
	"github.com/bandalign/bandalign/cmd/internal/progress"
	"github.com/bandalign/bandalign/cmd/internal/sink"
	"github.com/bandalign/bandalign/seqio/format"
)

// pipeline takes batches of pairs from a source, through the aligner and an
// encoder, to the output.
type pipeline struct {
	threads  int
	matching match.Config
	format   flags.Format
	records  *format.Options
	out      *sink.File
	reporter *progress.Reporter
	remarks  []*remark
}

// parcel is a batch on its way through the pipeline.
type parcel struct {
	pairing.Batch
	encoded []byte
	// sightings has an element for each remark.
	sightings []sighting
}

func (p *pipeline) run(ctx context.Context, source *pairing.Source) error {
	p.records.References, p.records.QueryRenamed = source.References, progress.RenameWarning(p.reporter)
	if p.format.ListsTargets {
		p.records.ReadHeader = source.ReadHeader()
	}
	p.matching.Advance = p.reporter.Advance
	p.out.Header = p.format.NewEncoder(p.records).AppendHeader(nil)
	err := pool.Run(ctx, p.threads, pool.Stages[parcel]{
		Fill:      func(item *parcel) (bool, error) { return source.Fill(&item.Batch) },
		NewWorker: p.newWorker,
		Drain: func(item *parcel) error {
			err := p.out.Send(p.reporter, item.encoded)
			for i, r := range p.remarks {
				r.review(ctx, &item.sightings[i])
			}
			return err
		},
	})
	if err != nil {
		return err
	}
	return p.out.Send(p.reporter, nil)
}

func (p *pipeline) newWorker(threads int) (func(context.Context, *parcel) error, error) {
	matcher, err := match.New(p.matching, threads)
	encoder := p.format.NewEncoder(p.records)
	return func(ctx context.Context, item *parcel) error {
		item.encoded, item.sightings = item.encoded[:0], append(item.sightings[:0], make([]sighting, len(p.remarks))...)
		jobs, err := item.Jobs()
		if err != nil {
			return err
		}
		// With one step at a time for the whole batch, the step's code stays in the processor's cache.
		alignments, omitted, err := matcher.Match(ctx, jobs, item.Share)
		if err != nil {
			return err
		}
		for i := range alignments {
			if item.encoded, err = encoder.Append(item.encoded, &alignments[i]); err != nil {
				return err
			}
		}
		for i, r := range p.remarks {
			r.look(alignments, omitted, &item.sightings[i])
		}
		return nil
	}, err
}
