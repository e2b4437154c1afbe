// Package heap fits Go's memory management to the command: short runs that touch
// much fresh memory, and parsers that leave much short-lived garbage.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
)

// Tune prepares the heap for a run on some paths, "-" being a pipe. It leaves the
// collector alone when GOGC is set.
func Tune(paths []string) {
	// Below this much input, preparing costs more than it saves.
	const smallInput = 128 << 10
	if size := inputSize(paths); size >= smallInput {
		// Enough for compressed input and the aligner's working memory.
		useHugePages(int(min(32<<20+8*size, 1<<30)))
	}
	if os.Getenv("GOGC") == "" {
		pace(0)
	}
}

// pace sets when the next collection comes, and runs again after it. A small
// heap is left room for garbage. A large one is a few arrays without pointers,
// which are cheap to collect, so it is kept close to what is live.
func pace(live uint64) {
	const room, leastPercent, mostPercent = 24 << 20, 25, 600
	percent := min(max(100*room/max(live, 1), leastPercent), mostPercent)
	debug.SetGCPercent(int(percent))
	runtime.AddCleanup(new(*byte), func(struct{}) {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		pace(100 * stats.NextGC / (100 + percent))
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
