package main

import (
	"cmp"
	"context"
	"sync"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/cmd/internal/match"
	"github.com/bandalign/bandalign/cmd/internal/pairing"
	"github.com/bandalign/bandalign/cmd/internal/pool"
	"github.com/bandalign/bandalign/cmd/internal/progress"
	"github.com/bandalign/bandalign/seqio/format"
)

// pipeline takes batches of pairs from a source, through the aligner and an
// encoder, to the output.
type pipeline struct {
	threads   int
	matching  match.Config
	format    outputFormat
	records   *format.Options
	out       *destination
	reporter  *progress.Reporter
	wantsHint bool
	hint      sync.Once
}

// parcel is a batch on its way through the pipeline.
type parcel struct {
	pairing.Batch
	encoded []byte
	// These are the batch's first alignments that deserve a remark, if their Query
	// is not nil. Remarks wait for the batch's turn, so that they name the first
	// such pair of the input; their CIGARs are no longer valid by then.
	unproved, unrelated format.Alignment
}

func (p *pipeline) run(ctx context.Context, source *pairing.Source) error {
	p.records.References, p.records.QueryRenamed = source.References, renameWarning(p.reporter)
	p.matching.TargetsPerQuery, p.matching.Advance = source.TargetsPerQuery(), p.reporter.Advance
	p.out.header = p.format.newEncoder(p.records).AppendHeader(nil)
	err := pool.Run(ctx, p.threads, pool.Stages[parcel]{
		Fill:      func(item *parcel) (bool, error) { return source.Fill(&item.Batch) },
		NewWorker: p.newWorker,
		Drain: func(item *parcel) error {
			err := p.out.send(p.reporter, item.encoded)
			p.remark(ctx, item)
			return err
		},
	})
	if err != nil {
		return err
	}
	return p.out.send(p.reporter, nil)
}

func (p *pipeline) newWorker(threads int) (func(context.Context, *parcel) error, error) {
	matcher, err := match.New(p.matching, threads)
	encoder := p.format.newEncoder(p.records)
	options := &p.matching.Options
	hints := p.wantsHint && p.matching.Traceback && options.Mode == aligner.Global && options.Effort != aligner.Paper
	return func(ctx context.Context, item *parcel) error {
		item.encoded, item.unproved.Query, item.unrelated.Query = item.encoded[:0], nil, nil
		jobs, err := item.Jobs()
		if err != nil {
			return err
		}
		defer matcher.ReportProgress()
		for i := range jobs {
			alignments, err := matcher.Match(ctx, &jobs[i], item.Share/float64(len(jobs)))
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return err
			}
			for j := range alignments {
				a := &alignments[j]
				if item.encoded, err = encoder.Append(item.encoded, a); err != nil {
					return err
				}
				if !a.Optimal && options.Effort == aligner.Budgeted && item.unproved.Query == nil {
					item.unproved = *a
				}
				if hints && item.unrelated.Query == nil && match.LooksUnrelated(a) {
					item.unrelated = *a
				}
			}
		}
		return nil
	}, err
}

func (p *pipeline) remark(ctx context.Context, item *parcel) {
	if a := &item.unproved; a.Query != nil {
		p.reporter.Warn("the result for %s and %s is not proved optimal within the default budget, "+
			"and any other such result is marked too; --exact lifts the budget", a.Query.Name, a.Target.Name)
	}
	if a := &item.unrelated; a.Query != nil {
		p.hint.Do(func() {
			advice := match.Advice(ctx, a.Target.Letters, a.Query.Letters, p.matching.Options.Strand)
			p.reporter.Hint("end to end, %s aligns with %s no better than chance: %s", a.Query.Name, a.Target.Name, advice)
		})
	}
}
