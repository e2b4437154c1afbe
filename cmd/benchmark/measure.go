package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	// A tool is run again, up to maxRuns times, until it has used repeatFor.
	maxRuns   = 5
	repeatFor = time.Second

	timeoutStatus = 124 // of timeout(1), when it stopped the command
)

// measure returns a tool's fastest run, whose output must score every pair.
func measure(t tool, j job, in input, limit time.Duration) (outcome, error) {
	o, err := t.invocation(j, in).fastest(limit)
	return o, within(t.name, err)
}

func (t tool) invocation(j job, in input) invocation {
	return invocation{
		arguments: append(t.arguments(j), in.targetPath, in.queryPath), dir: filepath.Dir(in.targetPath),
		parse: func(output string) (outcome, error) {
			o, err := t.parse(output)
			if err == nil && len(o.scores) != in.count {
				err = fmt.Errorf("%d scores for %d pairs", len(o.scores), in.count)
			}
			return o, err
		},
	}
}

// invocation is a command to measure.
type invocation struct {
	arguments []string
	// dir takes a scratch file.
	dir   string
	parse func(output string) (outcome, error)
}

// fastest returns the best of a few runs.
func (v invocation) fastest(limit time.Duration) (best outcome, err error) {
	start := time.Now()
	for run := 0; run == 0 || run < maxRuns && time.Since(start) < repeatFor; run++ {
		o, err := v.once(limit)
		if err != nil {
			return outcome{}, err
		}
		if run == 0 || o.seconds < best.seconds {
			best = o
		}
	}
	return best, nil
}

// once starts the command through GNU time, because Linux counts a parent's peak
// memory in its child's, and this process has held every set.
func (v invocation) once(limit time.Duration) (outcome, error) {
	peakPath := filepath.Join(v.dir, "peak")
	command := exec.Command("time", slices.Concat(
		[]string{"--quiet", "--format", "%M", "--output", peakPath},
		[]string{"timeout", "--foreground", fmt.Sprint(limit.Seconds())},
		v.arguments,
	)...)
	// One core each: Go's collector would otherwise get a second for free.
	command.Env = append(os.Environ(), "GOMAXPROCS=1", "OMP_NUM_THREADS=1")
	start := time.Now()
	text, err := output(command)
	elapsed := time.Since(start)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == timeoutStatus {
		return outcome{seconds: limit.Seconds(), stopped: true}, nil
	}
	if err != nil {
		return outcome{}, err
	}

	o, err := v.parse(text)
	if err != nil {
		return outcome{}, err
	}
	if o.seconds == 0 {
		o.seconds = elapsed.Seconds()
	}
	o.megabytes, err = readPeak(peakPath)
	return o, err
}

func readPeak(path string) (megabytes float64, err error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return 0, err
	}
	kibibytes, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64)
	return kibibytes * 1024 / 1e6, err
}
