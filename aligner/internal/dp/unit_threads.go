package dp

import (
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

// handOverBlocks is how much of the stream a stage sweeps before the next may have it.
const handOverBlocks = 16

// pipeline runs stages over one stream. Each follows the stage above it at a short
// distance, so the outcome is that of running them in turn.
type pipeline struct {
	stages []stage
	stream []kernel.Deltas
	// taken counts the stages that a thread has taken, and swept the blocks that each has done.
	taken atomic.Int64
	swept []struct {
		atomic.Int64
		_ [56]byte // a cache line each
	}
}

func (p *pipeline) work() {
	for i := int(p.taken.Add(1)) - 1; i < len(p.stages); i = int(p.taken.Add(1)) - 1 {
		for from := 0; from < len(p.stream); from += handOverBlocks {
			to := min(from+handOverBlocks, len(p.stream))
			if i > 0 {
				await(&p.swept[i-1].Int64, int64(to))
			}
			p.swept[i].Store(int64(p.stages[i].sweep(p.stream, from, to)))
		}
	}
}

// crew is the goroutines that help with pipelines. Waking a thread can take as
// long as a stage, so a helper waits a moment for the next strip before it ends.
type crew struct {
	current atomic.Pointer[pipeline]
	helpers atomic.Int64
}

// sweep returns when the stages are done, whether or not any helper took part.
func (c *crew) sweep(stages []stage, stream []kernel.Deltas, threads int) {
	p := &pipeline{stages: stages, stream: stream}
	p.swept = slices.Grow(p.swept, len(stages))[:len(stages)]
	c.current.Store(p)
	for c.helpers.Load() < int64(threads-1) {
		c.helpers.Add(1)
		go c.help()
	}
	p.work()
	await(&p.swept[len(stages)-1].Int64, int64(len(stream)))
	c.current.Store(nil)
}

func (c *crew) help() {
	defer c.helpers.Add(-1)
	const patience = 200 * time.Microsecond
	var last *pipeline
	for idle := time.Now(); time.Since(idle) < patience; runtime.Gosched() {
		if p := c.current.Load(); p != nil && p != last {
			p.work()
			last, idle = p, time.Now()
		}
	}
}

// await spins, since the wait is a few microseconds unless the other thread has
// lost its processor.
func await(counter *atomic.Int64, value int64) {
	for spins := 0; counter.Load() < value; spins++ {
		if spins < 2000 {
			runtime.Gosched()
		} else {
			time.Sleep(50 * time.Microsecond)
		}
	}
}
