// Package match aligns each job's query, and its mate, with the job's targets, and makes
// records of the results.
package match

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/cmd/internal/pairing"
	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/seqio/format"
)

// Config describes the alignments of a run.
type Config struct {
	// Options are the aligner's, but for Threads, Progress and BorrowCigar.
	Options aligner.Options
	// Traceback asks for coordinates and CIGARs.
	Traceback bool
	// Top is how many of a job's targets are kept, the best first. With 0 all are, in their own order.
	Top int
	// AlignedOnly leaves out the targets with which no read aligns.
	AlignedOnly bool
	// OneUnaligned says that the first of a query's records speaks for all, if none is aligned,
	// and that the format has no other record of a pair that is not.
	OneUnaligned bool
	// Mates says that each job has two reads.
	Mates bool
	// Advance is given each fraction of the run that gets done, on any goroutine.
	Advance func(fraction float64)
}

// Matcher aligns jobs one after another. It is not safe for concurrent use.
type Matcher struct {
	config     Config
	aligner    *aligner.Aligner
	hits       []aligner.Hit
	alignments []format.Alignment
	omitted    []format.Alignment
	// ops holds the CIGARs of all jobs but the last.
	ops cigar.Cigar

	// share is the current call's fraction of the run, and unreported is what
	// has been done but not yet passed on: below 0 in the middle of a long call.
	share, unreported float64
	fraction          float64
}

// New returns a Matcher that may use so many threads.
func New(config Config, threads int) (m *Matcher, err error) {
	m = &Matcher{config: config}
	options := config.Options
	options.Threads, options.BorrowCigar = threads, !config.Mates
	options.Progress = func(fraction float64) {
		if step := (fraction - m.fraction) * m.share; step > 0 {
			config.Advance(step)
			m.fraction, m.unreported = fraction, m.unreported-step
		}
	}
	m.aligner, err = aligner.New(options)
	return m, err
}

// Match returns the alignments of some jobs that are a share of the run: for each job and each of its
// targets in turn, the query's and then the mate's. omitted has the pairs that get no record, though it is
// not proved that they are beyond the limit. Both are valid until the next call.
func (m *Matcher) Match(ctx context.Context, jobs []pairing.Job, share float64) (alignments, omitted []format.Alignment, err error) {
	// Passing on the progress of each short pair would have the threads fight over one counter.
	defer func() {
		m.config.Advance(m.unreported)
		m.unreported = 0
	}()
	m.alignments, m.omitted, m.ops, share = m.alignments[:0], m.omitted[:0], m.ops[:0], share/float64(len(jobs))
	for i, first := 0, 0; i < len(jobs); i++ {
		m.keepCigars(m.alignments[first:])
		first = len(m.alignments)
		if err := m.matchJob(ctx, &jobs[i], share); err != nil {
			return nil, nil, err
		}
	}
	if m.config.Mates {
		err = m.joinMates(ctx)
	}
	return m.alignments, m.omitted, cmp.Or(err, ctx.Err())
}

// keepCigars copies those that the aligner's next call may overwrite.
func (m *Matcher) keepCigars(alignments []format.Alignment) {
	for i := range alignments {
		a, start := &alignments[i], len(m.ops)
		m.ops = append(m.ops, a.Cigar...)
		a.Cigar = slices.Clip(m.ops[start:])
	}
}

func (m *Matcher) matchJob(ctx context.Context, job *pairing.Job, share float64) (err error) {
	reads, first := []*seqio.Record{job.Query, job.Mate}, len(m.alignments)
	if job.Mate == nil {
		reads = reads[:1]
	}
	if job.Set != nil {
		err = m.rank(ctx, job, reads, share)
	} else {
		for i := 0; i < len(reads) && err == nil; i++ {
			err = m.align(ctx, job.Targets[0], reads[i], share/float64(len(reads)))
		}
	}
	if err == nil && m.config.Options.MaxCost != nil {
		m.dropUnaligned(first, len(reads))
	}
	return err
}

func (m *Matcher) joinMates(ctx context.Context) (err error) {
	for mates := range slices.Chunk(m.alignments, 2) {
		first, second := &mates[0], &mates[1]
		first.Mate, second.Mate, second.SecondMate = second, first, true
		for _, a := range [...]*format.Alignment{second, first} {
			if a.Result, err = m.aligner.Beside(ctx, a.Target.Letters, a.Query.Letters, a.Result, a.Mate.Result); err != nil {
				return err
			}
		}
	}
	return nil
}

func (m *Matcher) align(ctx context.Context, target pairing.Target, query *seqio.Record, share float64) (err error) {
	a := format.Alignment{Target: target.Record, Query: query}
	switch m.share = share; {
	case target.Shared != nil && m.config.Traceback:
		a.Result, err = m.aligner.AlignTo(ctx, target.Shared, query.Letters)
	case target.Shared != nil:
		a.Result, err = m.aligner.DistanceTo(ctx, target.Shared, query.Letters)
	case m.config.Traceback:
		a.Result, err = m.aligner.Align(ctx, target.Letters, query.Letters)
	default:
		a.Result, err = m.aligner.Distance(ctx, target.Letters, query.Letters)
	}
	if err != nil {
		return fmt.Errorf("aligning %s with %s: %w", query.Name, target.Name, err)
	}
	m.alignments = append(m.alignments, a)
	m.fraction, m.unreported = 0, m.unreported+share
	return nil
}

func (m *Matcher) rank(ctx context.Context, job *pairing.Job, reads []*seqio.Record, share float64) (err error) {
	var letters [][]byte
	for _, read := range reads {
		letters = append(letters, read.Letters)
	}
	rank := m.aligner.DistanceRanked
	if m.share = share; m.config.Traceback {
		rank = m.aligner.AlignRanked
	}
	m.hits, err = rank(ctx, m.hits[:0], job.Set, m.config.Top, letters...)
	if failure, ok := errors.AsType[*aligner.TargetError](err); ok {
		return fmt.Errorf("aligning %s with %s: %w", job.Query.Name, job.Targets[failure.Target].Name, failure.Err)
	} else if err != nil {
		return err
	}
	m.fraction, m.unreported = 0, m.unreported+share

	if best := m.hits[:len(reads)]; m.config.OneUnaligned && !best[0].Aligned && !best[len(best)-1].Aligned {
		proved := !slices.ContainsFunc(m.hits, func(hit aligner.Hit) bool { return !hit.Optimal })
		best[0].Optimal, best[len(best)-1].Optimal = proved, proved
	}
	first := len(m.alignments)
	m.alignments = slices.Grow(m.alignments, len(m.hits))[:first+len(m.hits)]
	for i := range m.hits {
		hit, at := &m.hits[i], i
		if m.config.Top == 0 {
			at = hit.Target*len(reads) + i%len(reads)
		}
		m.alignments[first+at] = format.Alignment{
			Target: job.Targets[hit.Target].Record, Query: reads[i%len(reads)], Result: hit.Result, Secondary: i >= len(reads),
		}
	}
	return nil
}

// dropUnaligned leaves out the targets with which no read of the job from first on aligns, where they are
// not wanted. The best stays unless only aligned ones are, to say that there is none.
func (m *Matcher) dropUnaligned(first, reads int) {
	kept := m.alignments[:first]
	for group := range slices.Chunk(m.alignments[first:], reads) {
		drops := !group[0].Aligned && !group[reads-1].Aligned && (m.config.AlignedOnly || m.config.Top > 1 && group[0].Secondary)
		for _, a := range group {
			if !a.Aligned && !a.Optimal && (drops || m.config.OneUnaligned && a.Secondary) {
				m.omitted = append(m.omitted, a)
			}
		}
		if !drops {
			kept = append(kept, group...)
		}
	}
	m.alignments = kept
}
