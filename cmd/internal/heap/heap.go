// Package heap fits Go's memory management to the command: short runs that touch
// much fresh memory, and parsers that leave much short-lived garbage.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
)

const (
	// room is how much garbage a small heap is left room for.
	room = 24 << 20
	// The runtime maps the heap in chunks, and at 100 percent lets it reach leastGoal.
	// Were either to change, runs would be a little slower or larger, and no more.
	chunk, leastGoal = 4 << 20, 4 << 20
)

// Tune prepares the heap for a run on some paths, "-" being a pipe, and reports
// whether the input is so small that the run may end before any collection. It
// leaves the collector's pace alone when GOGC is set.
func Tune(paths []string) (small bool) {
	// Below this much input, preparing costs more than it saves.
	const tinyInput = 128 << 10
	size := inputSize(paths)
	garbage := 0
	// Parsing leaves twice its input as garbage.
	switch small = 3*size <= room; {
	case !small:
		// The collection frees a block that is enough for compressed input and the
		// aligner's working memory.
		if useHugePages(int(min(32<<20+8*size, 1<<30))) > 0 {
			runtime.GC()
		}
	case size >= tinyInput:
		// A collection would cost such a run a tenth of its time. But the heap grows by a
		// whole block, rounded up to chunks, whenever its free end is too short; so each
		// of these blocks leaves that end nearly a chunk longer.
		var blocks []int
		for size := chunk; size <= room; size += chunk {
			blocks = append(blocks, size+1)
		}
		garbage = useHugePages(blocks...)
	}
	if os.Getenv("GOGC") == "" {
		pace(uint64(100 * (room + garbage) / leastGoal))
	}
	return small
}

// pace sets when the next collection comes, and runs again after it. A small
// heap is left room for garbage. A large one is a few arrays without pointers,
// which are cheap to collect, so it is kept close to what is live.
func pace(percent uint64) {
	const leastPercent, mostPercent = 25, 600
	debug.SetGCPercent(int(percent))
	runtime.AddCleanup(new(*byte), func(struct{}) {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		live := 100 * stats.NextGC / (100 + percent)
		pace(min(max(100*room/max(live, 1), leastPercent), mostPercent))
	}, struct{}{})
}

// inputSize guesses at pipes.
func inputSize(paths []string) (total int64) {
	const pipe = 4 << 20
	for _, path := range paths {
		info, err := os.Stat(path)
		switch {
		case path == "-", err == nil && info.Mode()&os.ModeNamedPipe != 0:
			total += pipe
		case err == nil:
			total += info.Size()
		}
	}
	return total
}
