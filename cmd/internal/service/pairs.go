package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/encode"
	"github.com/urfave/cli/v2"
)

// pairAligner lends an Aligner to each call.
type pairAligner struct {
	options aligner.Options
	// shared has those that take options.Threads for a pair, and single those for one of many pairs.
	shared, single sync.Pool
}

func alignerOptions(options []string) (o aligner.Options, err error) {
	err = parse(withThreads(flags.Aligner()), options, func(c *cli.Context) (err error) {
		if o, err = flags.AlignerOptions(c, false); err == nil {
			o.Threads, err = threadsOf(c)
		}
		return flags.AsUsage(err)
	})
	o.BorrowCigar = true
	return o, err
}

func openAligner(_ context.Context, options []string, _ [][]byte) (resource, error) {
	o, err := alignerOptions(options)
	return &pairAligner{options: o}, err
}

// lend passes use a value from a pool, or a new one. One that fails or panics is not used again.
func lend[T any](pool *sync.Pool, create func() (*T, error), use func(*T) error) (err error) {
	value, ok := pool.Get().(*T)
	if !ok {
		if value, err = create(); err != nil {
			return err
		}
	}
	if err = use(value); err == nil {
		pool.Put(value)
	}
	return err
}

func (p *pairAligner) newShared() (*aligner.Aligner, error) { return aligner.New(p.options) }

func (p *pairAligner) newSingle() (*aligner.Aligner, error) {
	options := p.options
	options.Threads = 1
	return aligner.New(options)
}

func (p *pairAligner) serve(ctx context.Context, r *Request, out *reply) error {
	switch r.Operation {
	case "align":
		return lend(&p.shared, p.newShared, func(a *aligner.Aligner) error {
			result, err := a.Align(ctx, r.Items[0], r.Items[1])
			out.result(&result)
			return err
		})
	case "distance":
		return lend(&p.shared, p.newShared, func(a *aligner.Aligner) error {
			result, err := a.Distance(ctx, r.Items[0], r.Items[1])
			out.tuple(2)
			out.intIf(result.Aligned, result.Edits)
			out.bool(result.Optimal)
			return err
		})
	case "align_many":
		return p.alignMany(ctx, r, out)
	case "distances":
		return p.distances(ctx, r, out)
	}
	return r.unknown()
}

// each does jobs on the threads that a request's Number names or, if it is -1, the options. It returns the first job's error.
func (p *pairAligner) each(ctx context.Context, r *Request, jobs int, do func(a *aligner.Aligner, job int) error) (err error) {
	threads := p.options.Threads
	if r.Number != -1 {
		if threads, err = flags.ThreadCount(int(r.Number)); err != nil {
			return err
		}
	}
	var next atomic.Int64
	var workers sync.WaitGroup
	failures := make([]error, jobs)
	for range min(threads, jobs) {
		workers.Go(func() {
			for job := int(next.Add(1)) - 1; job < jobs; job = int(next.Add(1)) - 1 {
				if failures[job] = p.guarded(job, do); failures[job] != nil {
					next.Store(int64(jobs))
				}
			}
		})
	}
	workers.Wait()
	err = cmp.Or(failures...)
	if cause, ok := errors.AsType[panicError](err); ok {
		panic(string(cause))
	}
	return cmp.Or(ctx.Err(), err)
}

// panicError carries a panic to the goroutine of its request.
type panicError string

func (e panicError) Error() string { return string(e) }

func (p *pairAligner) guarded(job int, do func(a *aligner.Aligner, job int) error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = panicError(fmt.Sprintf("%v\n%s", cause, debug.Stack()))
		}
	}()
	return lend(&p.single, p.newSingle, func(a *aligner.Aligner) error { return do(a, job) })
}

// alignMany takes a target, its query, the next target and so on.
func (p *pairAligner) alignMany(ctx context.Context, r *Request, out *reply) error {
	const mostJobs = 256
	pairs := len(r.Items) / 2
	parts := make([]reply, min(pairs, mostJobs))
	err := p.each(ctx, r, len(parts), func(a *aligner.Aligner, job int) error {
		var part reply
		for i := job * pairs / len(parts); i < (job+1)*pairs/len(parts); i++ {
			result, err := a.Align(ctx, r.Items[2*i], r.Items[2*i+1])
			if err != nil {
				return fmt.Errorf("pair %d: %w", i, err)
			}
			part.result(&result)
		}
		parts[job] = part
		return nil
	})
	out.tuple(pairs)
	for _, part := range parts {
		*out = append(*out, part...)
	}
	return err
}

// distances answers with a row for each item as the target, and the number of pairs that are not proved. Where
// the order of a pair cannot matter, a row ends at the diagonal.
func (p *pairAligner) distances(ctx context.Context, r *Request, out *reply) error {
	o := &p.options
	symmetric := o.Mode == aligner.Global && o.Scoring == aligner.Scoring{Mismatch: 1, GapExtend: 1} && o.Ambiguity <= encode.IUPAC
	rows := make([]reply, len(r.Items))
	var unproved atomic.Int64
	err := p.each(ctx, r, len(rows), func(a *aligner.Aligner, row int) error {
		target, queries := aligner.NewTarget(r.Items[row]), r.Items
		if symmetric {
			queries = queries[:row+1]
		}
		var cells reply
		cells.tuple(len(queries))
		for column, query := range queries {
			result, err := a.DistanceTo(ctx, target, query)
			if err != nil {
				return fmt.Errorf("sequences %d and %d: %w", row, column, err)
			} else if cells.intIf(result.Aligned, result.Edits); !result.Optimal {
				unproved.Add(1)
			}
		}
		rows[row] = cells
		return nil
	})
	out.tuple(2)
	out.tuple(len(rows))
	for _, row := range rows {
		*out = append(*out, row...)
	}
	out.int(int(unproved.Load()))
	return err
}
