package main

import (
	"runtime"
	"strconv"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/heap"
)

// tuneRuntime fits the whole process to a command line, which is why main calls
// it and run does not. Mistakes in the line are left for run to report.
func tuneRuntime(app *cli.App, args []string) {
	if len(args) == 0 {
		return
	}
	command := app.Command(args[0])
	if command == nil {
		return
	}
	arguments, _ := cmdline.Normalize(command, args[1:])
	inputs, threads := arguments.Operands, 0
	for _, setting := range arguments.Settings {
		switch setting.Name {
		case "threads":
			threads, _ = strconv.Atoi(setting.Value)
		case "reference":
			inputs = append(inputs, setting.Value)
		case "list":
			inputs = append(inputs, "-") // Like a pipe, it says nothing of the size.
		}
	}
	// The collector too stays within -t, and idle threads do not spin.
	limit := func() {
		if threads > 0 && threads < runtime.GOMAXPROCS(0) {
			runtime.GOMAXPROCS(threads)
		}
	}
	if small := heap.Tune(inputs); small {
		// Limiting takes a millisecond, and there is nothing to limit yet.
		time.AfterFunc(100*time.Millisecond, limit)
	} else {
		limit()
	}
}
