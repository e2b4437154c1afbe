package main

import (
	"embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"

	"github.com/bandalign/bandalign/aligner"
)

//go:embed driver/block/Cargo.toml driver/block/src
var blockSource embed.FS

// buildBlockAligner compiles its driver in dir. Cargo fetches the crate.
func buildBlockAligner(dir string) (tool, error) {
	if err := os.CopyFS(dir, blockSource); err != nil {
		return tool{}, err
	}
	crate := filepath.Join(dir, "driver", "block")
	if _, err := output(exec.Command("cargo", "build", "--release", "--manifest-path", filepath.Join(crate, "Cargo.toml"), "--target-dir", crate)); err != nil {
		return tool{}, fmt.Errorf("building Block aligner, which needs Rust's cargo: %w", err)
	}
	return tool{name: "Block", peer: true, suits: suitsBlockAligner, parse: parseScores, arguments: func(j job) []string {
		s := j.Scoring
		return []string{filepath.Join(crate, "release", "block"), strconv.Itoa(s.Mismatch), strconv.Itoa(s.GapOpen), strconv.Itoa(s.GapExtend)}
	}}, nil
}

// suitsBlockAligner keeps it to the costs that its driver can shift, and to the reads that it is made for.
func suitsBlockAligner(j job, in input) bool {
	return j.Scoring == affine && j.Matrix == "" && j.Mode == aligner.Global && in.longest() <= 100_000
}
