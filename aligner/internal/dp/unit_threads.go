package dp

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

type sweeper interface {
	Sweep(columns []byte, stream []kernel.Deltas)
	Lag() int
}

// stage is a kernel loaded with some rows of a strip.
type stage struct {
	sweeper
	columns []byte
}

// handOverBlocks is how much of the stream a stage sweeps before the next may have it.
const handOverBlocks = 32

// sweepTogether runs the stages as a pipeline over one stream: each follows the
// stage above it at a short distance, so the outcome is that of running them in turn.
func sweepTogether(stages []stage, stream []kernel.Deltas, threads int) {
	swept := make([]struct {
		atomic.Int64
		_ [56]byte // a cache line each
	}, len(stages))
	var taken atomic.Int64
	work := func() {
		for i := int(taken.Add(1)) - 1; i < len(stages); i = int(taken.Add(1)) - 1 {
			for from := 0; from < len(stream); from += handOverBlocks {
				to := min(from+handOverBlocks, len(stream))
				if i > 0 {
					await(&swept[i-1].Int64, int64(to))
				}
				stages[i].Sweep(stages[i].columns[64*from:], stream[from:to])
				swept[i].Store(int64(to))
			}
		}
	}
	var helpers sync.WaitGroup
	for range threads - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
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
