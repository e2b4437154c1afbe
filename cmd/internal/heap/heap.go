// Package heap fits Go's memory management to the command: short runs that touch
// much fresh memory, and parsers that leave much short-lived garbage.
package heap

import (
	"os"
	"runtime/debug"
)

// ballast counts as live heap but is never touched, so it takes no memory. It
// keeps collections apart while the real heap is small.
var ballast []byte

// Tune prepares the heap for a run on the files among args. It leaves the
// collector alone when GOGC is set.
func Tune(args []string) {
	const (
		ballastSize = 16 << 20
		// A long pair's heap is a few pointer-free arrays, so collecting is cheap
		// and peak memory matters more.
		growthPercent = 40
		// Below this much input, preparing costs more than it saves.
		smallInput = 128 << 10
	)
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(-1)
		ballast = make([]byte, ballastSize)
		defer debug.SetGCPercent(growthPercent)
	}
	if size := inputSize(args); size >= smallInput {
		// Enough for compressed input and the aligner's working memory.
		useHugePages(int(min(32<<20+24*size, 1<<30)))
	}
}

// inputSize guesses at pipes, and takes any argument that names a file for one.
func inputSize(args []string) (total int64) {
	const pipe = 4 << 20
	for _, arg := range args {
		info, err := os.Stat(arg)
		switch {
		case arg == "-", err == nil && info.Mode()&os.ModeNamedPipe != 0:
			total += pipe
		case err == nil:
			total += info.Size()
		}
	}
	return total
}
