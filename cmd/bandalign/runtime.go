package main

import (
	"runtime"
	"strconv"

	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/heap"
)

// tuneRuntime fits the whole process to a command line, which is why main calls
// it and run does not. Mistakes in the line are left for run to report.
func tuneRuntime(args []string) {
	if len(args) == 0 {
		return
	}
	command := newApp(nil, nil).Command(args[0])
	if command == nil {
		return
	}
	arguments, _ := cmdline.Normalize(command, args[1:])
	inputs, cores := arguments.Operands, runtime.GOMAXPROCS(0)
	for _, setting := range arguments.Settings {
		switch setting.Name {
		case "threads":
			// The collector too stays within -t, and idle threads do not spin.
			if threads, _ := strconv.Atoi(setting.Value); threads > 0 {
				runtime.GOMAXPROCS(min(threads, cores))
			}
		case "reference":
			inputs = append(inputs, setting.Value)
		case "list":
			inputs = append(inputs, "-") // Like a pipe, it says nothing of the size.
		}
	}
	heap.Tune(inputs)
}
