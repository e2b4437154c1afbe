package heap

import (
	"runtime"
	"testing"
	"time"
)

func TestRoomForGarbageFollowsTheLiveHeap(t *testing.T) {
	t.Setenv("GOGC", "")
	Tune([]string{"-"})
	// The goal settles a few collections after the heap has changed.
	expectGoal := func(least, most uint64) {
		t.Helper()
		var stats runtime.MemStats
		for range 500 {
			runtime.GC()
			time.Sleep(time.Millisecond)
			if runtime.ReadMemStats(&stats); least <= stats.NextGC>>20 && stats.NextGC>>20 <= most {
				return
			}
		}
		t.Errorf("the next collection is at %d MiB, want %d to %d", stats.NextGC>>20, least, most)
	}
	live := make([]byte, 120<<20)
	expectGoal(145, 155)
	runtime.KeepAlive(live)
	expectGoal(20, 30)
}
