package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/urfave/cli/v2"
)

// gcPercent is the pace of the collector, unless GOGC sets another. The heap is a few
// arrays without pointers, so collecting it costs less than touching more memory.
const gcPercent = 50

// tuneRuntime makes settings for the whole process, which is why main calls it and run
// does not.
func tuneRuntime(app *cli.App) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(gcPercent)
	}
	for _, command := range app.Commands {
		command.Before = limitThreads
	}
}

// limitThreads keeps the collector, too, within -t.
func limitThreads(c *cli.Context) error {
	if threads := c.Int("threads"); threads > 0 && threads < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(threads)
	}
	return nil
}
