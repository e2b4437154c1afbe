package pool_test

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/bandalign/bandalign/cmd/internal/pool"
)

var errBroken = errors.New("broken")

// trial numbers its items, and fails a stage at one of them.
type trial struct {
	items, threads int
	stage          string
	failAt         int

	drained    []int
	mostAhead  int
	done, lent atomic.Int64
}

func (tr *trial) fail(stage string, item int) error {
	if stage == tr.stage && item >= tr.failAt {
		return errBroken
	}
	return nil
}

func (tr *trial) run(ctx context.Context) error {
	next := 0
	return pool.Run(ctx, tr.threads, pool.Stages[int]{
		Fill: func(item *int) (bool, error) {
			*item, next = next, next+1
			tr.mostAhead = max(tr.mostAhead, next-int(tr.done.Load()))
			return *item < tr.items, tr.fail("fill", *item)
		},
		NewWorker: func(threads int) (func(context.Context, *int) error, error) {
			tr.lent.Store(int64(threads))
			return func(_ context.Context, item *int) error {
				for range *item * 7 % 40 { // so that items overtake each other
					runtime.Gosched()
				}
				return tr.fail("work", *item)
			}, nil
		},
		Drain: func(item *int) error {
			err := tr.fail("drain", *item)
			if err == nil {
				tr.drained = append(tr.drained, *item)
				tr.done.Add(1)
			}
			return err
		},
	})
}

func TestOrderBoundAndErrors(t *testing.T) {
	for _, threads := range []int{1, 2, 7} {
		for stage, want := range map[string]int{"": 300, "fill": 100, "work": 100, "drain": 100} {
			tr := trial{items: 300, threads: threads, stage: stage, failAt: 100}
			err := tr.run(t.Context())
			if errors.Is(err, errBroken) != (stage != "") || len(tr.drained) != want || !slices.IsSorted(tr.drained) || tr.drained[want-1] != want-1 {
				t.Errorf("%d threads, failing %q: %v after %v", threads, stage, err, tr.drained)
			}
			if tr.mostAhead > 4*threads {
				t.Errorf("%d threads had %d items in memory", threads, tr.mostAhead)
			}
		}
	}
}

func TestSpareThreadsGoToTheFewItems(t *testing.T) {
	for items, want := range map[int]int64{0: 0, 1: 8, 2: 4, 8: 1, 50: 1} {
		tr := trial{items: items, threads: 8}
		if err := tr.run(t.Context()); err != nil || tr.lent.Load() != want {
			t.Errorf("%d items: %d threads each, %v; want %d", items, tr.lent.Load(), err, want)
		}
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if tr := (&trial{items: 10, threads: 2}); !errors.Is(tr.run(ctx), context.Canceled) || len(tr.drained) > 0 {
		t.Errorf("a cancelled run drained %v", tr.drained)
	}
}
