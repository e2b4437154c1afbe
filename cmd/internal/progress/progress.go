// Package progress shares standard error between a progress bar and warnings.
package progress

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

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
	start  time.Time
	done   atomic.Int64

	mutex sync.Mutex
	timer *time.Timer
	// drawn is the width of what the bar has on the screen.
	drawn  int
	closed bool
	said   map[string]bool
}

// Start returns a Reporter. Its bar appears only when stderr is a terminal,
// quiet is false and the work has lasted a second. Close removes it.
func Start(stderr io.Writer, label string, quiet bool) *Reporter {
	r := &Reporter{stderr: stderr, label: label, quiet: quiet, start: time.Now(), said: map[string]bool{}}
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

// draw writes the bar itself: the libraries that were tried add from one to
// several milliseconds to the start of every run, bar or no bar.
func (r *Reporter) draw() {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.closed {
		return
	}
	line := render(r.label, min(float64(r.done.Load())/whole, 1), time.Since(r.start))
	_, _ = fmt.Fprintf(r.stderr, "\r%-*s", r.drawn, line)
	r.drawn = max(r.drawn, len(line))
	r.timer.Reset(interval)
}

func render(label string, fraction float64, elapsed time.Duration) string {
	const width = 30
	clock := elapsed.Truncate(time.Second)
	if fraction <= 0 {
		return fmt.Sprintf("%s %c %v", label, `|/-\`[elapsed/interval%4], clock)
	}
	return fmt.Sprintf("%s %3d%% [%-*s] %v", label, int(100*fraction), width, strings.Repeat("=", int(width*fraction)), clock)
}

func (r *Reporter) clear() {
	if r.drawn > 0 {
		_, _ = fmt.Fprintf(r.stderr, "\r%*s\r", r.drawn, "")
		r.drawn = 0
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

// Report prints a summary, which quiet suppresses.
func (r *Reporter) Report(format string, args ...any) {
	if !r.quiet {
		r.sayOnce(format, args...)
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
}
