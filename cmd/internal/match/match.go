// Package match aligns a job's query, and its mate, with the job's targets and
// ranks the outcomes.
package match

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/bandalign/bandalign/aligner"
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
	// BestOnly keeps only each query's best target.
	BestOnly bool
	// TargetsPerQuery is the number of targets in each job, and Mates whether it has two reads.
	TargetsPerQuery int
	Mates           bool
	// Advance is given each fraction of the run that gets done, on any goroutine.
	Advance func(fraction float64)
}

// Matcher aligns jobs one after another. It is not safe for concurrent use.
type Matcher struct {
	config     Config
	lanes      []*lane
	alignments []format.Alignment
}

// lane is an aligner and the state of its progress.
type lane struct {
	aligner *aligner.Aligner
	// share is the current pair's fraction of the run, and unreported is what
	// has been done but not yet passed on: below 0 in the middle of a long pair.
	share, unreported float64
	fraction          float64
}

// New returns a Matcher that spreads its threads over a query's targets, and
// gives what is left to each pair.
func New(config Config, threads int) (*Matcher, error) {
	m := &Matcher{config: config}
	lanes := min(threads, config.TargetsPerQuery)
	for range lanes {
		l, options := new(lane), config.Options
		options.Threads, options.BorrowCigar = threads/lanes, config.TargetsPerQuery == 1 && !config.Mates
		options.Progress = func(fraction float64) {
			if step := (fraction - l.fraction) * l.share; step > 0 {
				config.Advance(step)
				l.fraction, l.unreported = fraction, l.unreported-step
			}
		}
		var err error
		if l.aligner, err = aligner.New(options); err != nil {
			return nil, err
		}
		m.lanes = append(m.lanes, l)
	}
	return m, nil
}

// Match returns the alignments of a job that is a share of the run: for each
// target in turn, the query's and then the mate's. They are valid until the
// next call.
func (m *Matcher) Match(ctx context.Context, job *pairing.Job, share float64) ([]format.Alignment, error) {
	reads := 1
	if job.Mate != nil {
		reads = 2
	}
	count := reads * len(job.Targets)
	m.alignments = slices.Grow(m.alignments[:0], count)[:count]
	if len(job.Targets) == 1 {
		return m.alignments, m.lanes[0].alignReads(ctx, m.alignments, job, 0, m.config.Traceback, share)
	}
	if err := m.alignAll(ctx, job, reads, share); err != nil {
		return nil, err
	}
	best, tied := m.best(reads)
	winner := m.alignments[best*reads:][:reads]
	if !m.config.BestOnly {
		for i := range m.alignments {
			m.alignments[i].Secondary, m.alignments[i].Tied = i/reads != best, tied
		}
		return m.alignments, nil
	}
	// The winner is proved best only if every rival's score is proved.
	proved := !slices.ContainsFunc(m.alignments, func(a format.Alignment) bool { return !a.Optimal })
	if m.config.Traceback {
		if err := m.lanes[0].alignReads(ctx, winner, job, best, true, 0); err != nil {
			return nil, err
		}
	}
	for i := range winner {
		winner[i].Optimal, winner[i].Tied = winner[i].Optimal && proved, tied
	}
	return winner, nil
}

// ReportProgress passes on the progress of the pairs that have ended. Doing so
// after each short pair would have the threads fight over one counter.
func (m *Matcher) ReportProgress() { m.lanes[0].report(m.config.Advance) }

func (l *lane) report(advance func(float64)) {
	advance(l.unreported)
	l.unreported = 0
}

func (m *Matcher) alignAll(ctx context.Context, job *pairing.Job, reads int, share float64) error {
	share /= float64(len(job.Targets))
	traceback := m.config.Traceback && !m.config.BestOnly
	var next atomic.Int64
	work := func(ctx context.Context, l *lane) error {
		for i := int(next.Add(1) - 1); i < len(job.Targets); i = int(next.Add(1) - 1) {
			if err := cmp.Or(ctx.Err(), l.alignReads(ctx, m.alignments[i*reads:][:reads], job, i, traceback, share)); err != nil {
				return err
			}
			if l.unreported > 0.001 {
				l.report(m.config.Advance)
			}
		}
		return nil
	}
	if len(m.lanes) == 1 {
		return work(ctx, m.lanes[0])
	}
	group, ctx := errgroup.WithContext(ctx)
	for _, l := range m.lanes {
		group.Go(func() error { return work(ctx, l) })
	}
	return group.Wait()
}

// best returns the first of the targets with the most reads aligned and then the
// highest score, and whether there is another.
func (m *Matcher) best(reads int) (best int, tied bool) {
	var top [2]int
	for i := range len(m.alignments) / reads {
		var rank [2]int
		for _, a := range m.alignments[i*reads:][:reads] {
			if a.Aligned {
				rank[0], rank[1] = rank[0]+1, rank[1]+a.Score
			}
		}
		if order := slices.Compare(rank[:], top[:]); order > 0 || i == 0 {
			best, top, tied = i, rank, false
		} else if order == 0 {
			tied = true
		}
	}
	return best, tied
}

// alignReads fills out with the alignments of the job's reads with one target.
func (l *lane) alignReads(ctx context.Context, out []format.Alignment, job *pairing.Job, target int, traceback bool, share float64) error {
	l.share = share / float64(len(out))
	if err := l.align(ctx, &out[0], job.Targets[target], job.Query, traceback); err != nil || job.Mate == nil {
		return err
	}
	err := l.align(ctx, &out[1], job.Targets[target], job.Mate, traceback)
	out[0].Mate, out[1].Mate, out[1].SecondMate = &out[1], &out[0], true
	return err
}

func (l *lane) align(ctx context.Context, out *format.Alignment, target pairing.Target, query *seqio.Record, traceback bool) (err error) {
	var r aligner.Result
	switch {
	case target.Shared != nil && traceback:
		r, err = l.aligner.AlignTo(ctx, target.Shared, query.Letters)
	case target.Shared != nil:
		r, err = l.aligner.DistanceTo(ctx, target.Shared, query.Letters)
	case traceback:
		r, err = l.aligner.Align(ctx, target.Letters, query.Letters)
	default:
		r, err = l.aligner.Distance(ctx, target.Letters, query.Letters)
	}
	if err != nil {
		return fmt.Errorf("aligning %s with %s: %w", query.Name, target.Name, err)
	}
	l.fraction, l.unreported = 0, l.unreported+l.share
	*out = format.Alignment{Target: target.Record, Query: query, Result: r}
	return nil
}
