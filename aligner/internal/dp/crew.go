package dp

import (
	"runtime"
	"sync/atomic"
	"time"
)

// crew is the goroutines that help with the stages of a strip. Waking a thread can
// take as long as a stage, so a helper waits a moment for the next strip before it ends.
type crew struct {
	current atomic.Pointer[shift]
	helpers atomic.Int64
}

// shift is one strip's stages. They are taken in order, so each may wait for the one before.
type shift struct {
	stages       int
	do           func(stage int)
	taken, ended atomic.Int64
}

func (s *shift) work() {
	for i := int(s.taken.Add(1)) - 1; i < s.stages; i = int(s.taken.Add(1)) - 1 {
		s.do(i)
		s.ended.Add(1)
	}
}

// run returns when the stages are done, whether or not any helper took part.
func (c *crew) run(stages, threads int, do func(stage int)) {
	s := &shift{stages: stages, do: do}
	c.current.Store(s)
	for c.helpers.Load() < int64(threads-1) {
		c.helpers.Add(1)
		go c.help()
	}
	s.work()
	await(&s.ended, stages)
	c.current.Store(nil)
}

func (c *crew) help() {
	defer c.helpers.Add(-1)
	const patience = 200 * time.Microsecond
	var last *shift
	for idle := time.Now(); time.Since(idle) < patience; runtime.Gosched() {
		if s := c.current.Load(); s != nil && s != last {
			s.work()
			last, idle = s, time.Now()
		}
	}
}

// await returns a counter once it has reached a value. It spins, since the wait is a
// few microseconds unless the other thread has lost its processor.
func await(counter *atomic.Int64, value int) int {
	for spins := 0; ; spins++ {
		if now := int(counter.Load()); now >= value {
			return now
		} else if spins < 2000 {
			runtime.Gosched()
		} else {
			time.Sleep(50 * time.Microsecond)
		}
	}
}

// handOverBlocks is how much of the stream a stage sweeps before the next may have it.
const handOverBlocks = 48

// progress is how many blocks of the stream a stage has done, on a cache line of its own.
type progress struct {
	atomic.Int64
	_ [56]byte
}
