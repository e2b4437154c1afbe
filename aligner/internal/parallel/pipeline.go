package parallel

import (
	"runtime"
	"slices"
	"sync/atomic"
	"time"
)

// Pipeline runs the stages of a strip side by side. Waking a thread can take as long
// as a stage, so its workers wait a moment for the next strip before they end.
type Pipeline struct {
	current atomic.Pointer[stages]
	workers atomic.Int64
}

// stages are taken in order, so each may wait for the one before.
type stages struct {
	length, step int
	sweep        func(stage, from, to int) (done int)
	taken        atomic.Int64
	failure
	// done has a cache line for each stage.
	done []struct {
		atomic.Int64
		_ [56]byte
	}
}

// Run has each of count stages sweep the positions up to length, a step at a time and
// behind the stage before it, so the outcome is that of running them in turn. A sweep
// returns how many positions from 0 the next stage may have: all, after the last step.
func (p *Pipeline) Run(threads, count, length, step int, sweep func(stage, from, to int) (done int)) {
	s := &stages{length: length, step: step, sweep: sweep}
	s.done = slices.Grow(s.done, count)[:count]
	p.current.Store(s)
	for p.workers.Load() < int64(min(threads, count)-1) {
		p.workers.Add(1)
		go p.serve()
	}
	s.work()
	s.await(count-1, length)
	p.current.Store(nil)
	s.raise()
}

func (p *Pipeline) serve() {
	defer p.workers.Add(-1)
	const patience = 200 * time.Microsecond
	var last *stages
	for idle := time.Now(); time.Since(idle) < patience; runtime.Gosched() {
		if s := p.current.Load(); s != nil && s != last {
			s.work()
			last, idle = s, time.Now()
		}
	}
}

func (s *stages) work() {
	defer s.catch(func() { s.taken.Store(int64(len(s.done))) })
	for i := int(s.taken.Add(1)) - 1; i < len(s.done); i = int(s.taken.Add(1)) - 1 {
		for from := 0; from < s.length; from += s.step {
			to := min(from+s.step, s.length)
			if i > 0 && !s.await(i-1, to) {
				return
			}
			s.done[i].Store(int64(s.sweep(i, from, to)))
		}
	}
}

// await spins until a stage has come to a position, since that takes a few
// microseconds unless its thread has lost the processor. It reports false if a stage has failed.
func (s *stages) await(stage, position int) bool {
	for spins := 0; int(s.done[stage].Load()) < position; spins++ {
		if s.cause.Load() != nil {
			return false
		}
		if spins < 2000 {
			runtime.Gosched()
		} else {
			time.Sleep(50 * time.Microsecond)
		}
	}
	return true
}
