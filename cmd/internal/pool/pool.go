// Package pool works on a stream of items in parallel and hands them on in their
// original order, with a bounded number in memory.
package pool

import (
	"context"
	"sync"
)

// Stages describes the work. Items are reused, so they can keep their buffers.
type Stages[T any] struct {
	// Fill loads the next piece of input, or reports false at the end. Calls
	// never overlap.
	Fill func(item *T) (bool, error)
	// NewWorker returns the function that one goroutine applies to its items.
	// threads is how many goroutines that function may use: more than one when
	// there are too few items to go round.
	NewWorker func(threads int) (func(ctx context.Context, item *T) error, error)
	// Drain takes the items in the order of Fill. Calls never overlap.
	Drain func(item *T) error
}

// itemsPerThread lets the other goroutines run ahead of a slow item.
const itemsPerThread = 4

type slot[T any] struct {
	item  T
	index int
	err   error
}

type pool[T any] struct {
	Stages[T]
	stop context.CancelCauseFunc
	// room holds a token for each item between Fill and Drain.
	room chan struct{}

	filling sync.Mutex
	filled  int
	ended   bool

	mutex sync.Mutex
	// free is a stack, so that only as many items exist as were needed at once.
	free    []*slot[T]
	done    map[int]*slot[T]
	drained int
}

// Run works until the input ends. Its goroutines take turns at Fill and Drain,
// so that no more than threads are ever busy. It returns the first error in the
// order of the input, having drained every item before it.
func Run[T any](ctx context.Context, threads int, stages Stages[T]) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	p := &pool[T]{Stages: stages, stop: stop, room: make(chan struct{}, itemsPerThread*threads), done: map[int]*slot[T]{}}

	var firsts []*slot[T]
	for len(firsts) < threads {
		s := p.next(ctx)
		if s == nil {
			break
		}
		firsts = append(firsts, s)
	}
	var workers sync.WaitGroup
	for _, s := range firsts {
		work, err := p.NewWorker((threads + len(firsts) - 1) / len(firsts))
		if err != nil {
			stop(err)
			break
		}
		workers.Go(func() {
			for ; s != nil; s = p.next(ctx) {
				if s.err == nil {
					s.err = work(ctx, &s.item)
				}
				p.finish(ctx, s)
			}
		})
	}
	workers.Wait()
	return context.Cause(ctx)
}

// next returns a filled slot, or nil when there is no more to do.
func (p *pool[T]) next(ctx context.Context) *slot[T] {
	p.filling.Lock()
	defer p.filling.Unlock()
	if p.ended || ctx.Err() != nil {
		return nil
	}
	select {
	case p.room <- struct{}{}:
	case <-ctx.Done():
		return nil
	}
	s := p.freeSlot()
	var more bool
	more, s.err = p.Fill(&s.item)
	if p.ended = !more || s.err != nil; !more && s.err == nil {
		return nil
	}
	s.index = p.filled
	p.filled++
	return s
}

func (p *pool[T]) freeSlot() *slot[T] {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	last := len(p.free) - 1
	if last < 0 {
		return new(slot[T])
	}
	s := p.free[last]
	p.free = p.free[:last]
	return s
}

// finish drains every item whose turn has come. An item leaves done before it is
// drained and is counted after, so no other goroutine finds one to drain meanwhile.
func (p *pool[T]) finish(ctx context.Context, s *slot[T]) {
	p.mutex.Lock()
	p.done[s.index] = s
	for s = p.done[p.drained]; s != nil && ctx.Err() == nil; s = p.done[p.drained] {
		delete(p.done, s.index)
		p.mutex.Unlock()
		if s.err == nil {
			s.err = p.Drain(&s.item)
		}
		if s.err != nil {
			p.stop(s.err)
		}
		p.mutex.Lock()
		p.drained++
		p.free = append(p.free, s)
		<-p.room
	}
	p.mutex.Unlock()
}
