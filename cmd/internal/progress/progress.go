// Package progress shares standard error between a progress bar and warnings.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	// whole is the count that stands for all of the work.
	whole = 1 << 40
	// Work that ends within the delay shows no bar.
	delay, interval = time.Second, 200 * time.Millisecond
)

// Reporter shows progress and messages. It is safe for concurrent use.
type Reporter struct {
	stderr io.Writer
	label  string
	quiet  bool
	done   atomic.Int64

	mutex sync.Mutex
	timer *time.Timer
	bar   *progressbar.ProgressBar
	// measured is true once the bar shows a fraction in place of a spinner.
	measured, closed bool
	said             map[string]bool
}

// Start returns a Reporter. Its bar appears only when stderr is a terminal,
// quiet is false and the work has lasted a second. Close removes it.
func Start(stderr io.Writer, label string, quiet bool) *Reporter {
	r := &Reporter{stderr: stderr, label: label, quiet: quiet, said: map[string]bool{}}
	if IsTerminal(stderr) && !quiet {
		r.mutex.Lock()
		defer r.mutex.Unlock()
		r.timer = time.AfterFunc(delay, r.draw)
	}
	return r
}

// IsTerminal reports whether a stream is a terminal.
func IsTerminal(stream io.Writer) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// Advance adds a fraction of the whole work to what is done. Until the first
// call that adds something, the bar is a spinner.
func (r *Reporter) Advance(fraction float64) { r.done.Add(int64(fraction * whole)) }

func (r *Reporter) draw() {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.closed {
		return
	}
	const steps = 1000
	done := r.done.Load()
	if r.bar == nil || done > 0 && !r.measured {
		r.clear()
		total := -1
		if r.measured = done > 0; r.measured {
			total = steps
		}
		r.bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(r.stderr), progressbar.OptionSetDescription(r.label),
			progressbar.OptionSetWidth(30), progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(true),
			progressbar.OptionSetSpinnerChangeInterval(0))
	}
	// A bar that cannot be drawn is no reason to stop the work, and a full one
	// would refuse to be drawn again.
	_ = r.bar.Set64(min(max(done/(whole/steps), 1), steps-1))
	_ = r.bar.RenderBlank()
	r.timer.Reset(interval)
}

func (r *Reporter) clear() {
	if r.bar != nil {
		_ = r.bar.Clear()
	}
}

// Interrupt runs write with the bar off the screen, for output that shares it.
func (r *Reporter) Interrupt(write func()) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.clear()
	write()
}

// Warn prints a warning, unless one with the same format has been printed.
func (r *Reporter) Warn(format string, args ...any) { r.sayOnce("warning: "+format, args...) }

// Hint is Warn for advice, which quiet suppresses.
func (r *Reporter) Hint(format string, args ...any) {
	if !r.quiet {
		r.sayOnce("hint: "+format, args...)
	}
}

func (r *Reporter) sayOnce(format string, args ...any) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if !r.said[format] {
		r.said[format] = true
		r.clear()
		_, _ = fmt.Fprintf(r.stderr, "bandalign: "+format+"\n", args...)
	}
}

// Close removes the bar.
func (r *Reporter) Close() {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.closed = true; r.timer != nil {
		r.timer.Stop()
	}
	r.clear()
	r.bar = nil
}
