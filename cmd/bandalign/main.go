// Bandalign aligns pairs of sequences in near-linear time and proves the result
// optimal. Run it with --help for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/cmdline"
)

// The exit statuses. As in a shell, a signal gives exitSignal plus its number.
const (
	exitFailure = 1
	exitUsage   = 2
	exitSignal  = 128
)

func main() {
	app := newApp(os.Stdout, os.Stderr)
	tuneRuntime(app)
	ctx, cancel := context.WithCancel(context.Background())
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	// A closed pipe must fail the write, so that unfinished files are removed.
	signal.Ignore(syscall.SIGPIPE)
	status := make(chan int, 1)
	go func() { status <- run(ctx, app, os.Args[1:]) }()
	select {
	case code := <-status:
		os.Exit(code)
	case received := <-signals:
		// Cancelling removes unfinished outputs, even if a read is blocked for good.
		cancel()
		select {
		case <-status:
		case <-time.After(500 * time.Millisecond):
		}
		dieOf(received)
	}
}

// dieOf ends the process by a signal where it can, for only that stops a shell's
// loop on Ctrl-C.
func dieOf(received os.Signal) {
	signal.Reset(received)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(received) == nil {
		time.Sleep(time.Second)
	}
	number, _ := received.(syscall.Signal)
	os.Exit(exitSignal + int(number))
}

// run carries out a command line and returns the exit status.
func run(ctx context.Context, app *cli.App, args []string) int {
	err := dispatch(ctx, app, args)
	switch {
	case err == nil:
		return 0
	case ctx.Err() != nil:
		return exitFailure
	case errors.Is(err, syscall.EPIPE):
		// The reader has seen enough, as head does.
		return exitSignal + int(syscall.SIGPIPE)
	}
	_, _ = fmt.Fprintln(app.ErrWriter, "bandalign:", strings.ReplaceAll(err.Error(), "\n", "; "))
	if errors.As(err, new(cmdline.UsageError)) {
		return exitUsage
	}
	return exitFailure
}
