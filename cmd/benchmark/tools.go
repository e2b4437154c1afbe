package main

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bandalign/bandalign/aligner"
)

// tool is a column of the table: a program that aligns an input.
type tool struct {
	name string
	peer bool
	// suits reports whether the tool is run on a job; nil stands for always.
	suits func(job, input) bool
	// arguments gives the command line, less the two files that end it.
	arguments func(job) []string
	parse     func(output string) (outcome, error)
}

// newTools builds what it needs in dir. The first tool is the library.
func newTools(dir, program string) ([]tool, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	peers, err := buildPeers(dir)
	if err != nil {
		return nil, err
	}
	if block, err := buildBlockAligner(dir); err == nil {
		peers = append(peers, block)
	} else {
		fmt.Fprintln(os.Stderr, "benchmark: a peer is left out:", err)
	}
	return append([]tool{library(self), fastLibrary(self), wholeCommand(program)}, peers...), nil
}

func library(self string) tool {
	return tool{name: "bandalign", parse: parseScores, arguments: func(j job) []string {
		encoded, _ := json.Marshal(j) // Numbers and a string cannot fail.
		return []string{self, workerArgument, string(encoded)}
	}}
}

// fastLibrary is run on long pairs, where the proof takes most of the time.
func fastLibrary(self string) tool {
	fast := library(self)
	fast.name = "`--fast`"
	fast.suits = func(_ job, in input) bool { return in.longestQuery > 100_000 }
	fast.arguments = func(j job) []string {
		j.Effort = aligner.Fast
		return library(self).arguments(j)
	}
	return fast
}

func buildProgram(dir string) (path string, err error) {
	path = filepath.Join(dir, "bandalign")
	_, err = output(exec.Command("go", "build", "-o", path, "github.com/bandalign/bandalign/cmd/bandalign"))
	if err != nil {
		return "", fmt.Errorf("building bandalign, which needs Go and its checkout as the working directory: %w", err)
	}
	return path, nil
}

func wholeCommand(program string) tool {
	return tool{name: "Whole command", parse: parseSAM, arguments: func(j job) []string {
		return append([]string{program, "align", "-t", "1"}, j.commandFlags()...)
	}}
}

//go:embed driver/peers.cc
var driverSource string

// buildPeers compiles the driver against the system's libraries.
func buildPeers(dir string) ([]tool, error) {
	driver := filepath.Join(dir, "peers")
	compile := exec.Command("g++", "-std=c++17", "-O2", "-fopenmp", "-isystem", "/usr/include/wfa2lib",
		"-x", "c++", "-", "-o", driver, "-ledlib", "-lwfa2cpp", "-lwfa2", "-lparasail")
	compile.Stdin = strings.NewReader(driverSource)
	if _, err := output(compile); err != nil {
		return nil, fmt.Errorf("building the peers' driver, which needs g++, libedlib-dev, libwfa2-dev and libparasail-dev: %w", err)
	}
	peer := func(name string, suits func(job, input) bool) tool {
		return tool{name: name, peer: true, suits: suits, parse: parseScores, arguments: func(j job) []string {
			return slices.Concat([]string{driver, name}, j.driverArguments())
		}}
	}
	return []tool{
		peer("Edlib", suitsEdlib), peer("WFA2", suitsWFA2), peer("BiWFA", suitsBiWFA), peer("parasail", suitsParasail),
	}, nil
}

func suitsEdlib(j job, _ input) bool { return j.Scoring == edit }

// suitsWFA2 keeps it to lengths at which all its wavefronts fit in memory and
// BiWFA is not far faster. With free ends it stops at the first end reached,
// which a bonus makes a heuristic.
func suitsWFA2(j job, in input) bool {
	if j.Scoring != edit && j.Mode == aligner.Global && in.longest() > 5_000 {
		return false
	}
	return j.Matrix == "" && (j.Mode == aligner.Global || j.Scoring.Match == 0) && in.longest() <= 30_000
}

// suitsBiWFA leaves short pairs to WFA2. BiWFA has no free ends.
func suitsBiWFA(j job, in input) bool {
	return j.Matrix == "" && j.Mode == aligner.Global && in.longest() > 500
}

// suitsParasail leaves edit distance to Edlib, and keeps to lengths at which the
// whole matrix fits in memory.
func suitsParasail(j job, in input) bool {
	return j.Scoring != edit && j.Scoring.LongGapExtend == 0 && in.longestTarget*in.longestQuery <= 1e9
}

// output runs a command and, if it fails, adds its standard error to the error.
func output(command *exec.Cmd) (string, error) {
	var stdout, stderr strings.Builder
	command.Stdout, command.Stderr = &stdout, &stderr
	if err := command.Run(); err != nil {
		return "", fmt.Errorf("%w: %s", err, strings.TrimSpace(stderr.String()))
	}
	return stdout.String(), nil
}
