// Illustration draws the picture of docs/internals/algorithm.md: a place where the proof improves on the band.
//
//	go run ./aligner/internal/illustration TARGET QUERY >docs/internals/proof.svg
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "illustration:", err)
		os.Exit(1)
	}
}

func run(paths []string) error {
	if len(paths) != 2 {
		return errors.New("give a target file and a query file")
	}
	var letters [2][]byte
	for i, path := range paths {
		records, err := seqio.ReadFile(path, seqio.Options{})
		if err != nil {
			return err
		} else if len(records) != 1 {
			return fmt.Errorf("%s has %d sequences, and not one", path, len(records))
		}
		letters[i] = records[0].Letters
	}
	s, err := findScene(letters[0], letters[1])
	if err != nil {
		return err
	}
	_, err = os.Stdout.WriteString(s.svg())
	return err
}

// scene is a segment whose exact pass has found a cheaper path than the band's.
type scene struct {
	track band.Track
	band  *band.Band
	// first and optimal are the corners of the band's path and of the proved one.
	first, optimal []grid.Point
	// from and to are the segment's cuts, and gain what the optimal path saves between them.
	from, to grid.Point
	gain     int
}

// findScene aligns a pair with the costs of the benchmark's two-piece sets, and returns the shortest
// segment in which the proof gains.
func findScene(target, query []byte) (best scene, err error) {
	config := pairwise.Config{
		Effort: pairwise.Exact, Strands: []bool{false}, Narrowest: encode.DNA, Tuning: pairwise.DefaultTuning,
		Costs: grid.Costs{Mismatch: 4, Gaps: grid.Pieces(grid.Gap{Open: 6, Extend: 2}, grid.Gap{Open: 26, Extend: 1})},
	}
	if config.ISA, err = kernel.Choose(); err != nil {
		return best, err
	}
	var solver pairwise.Solver
	var encoder pairwise.Encoder
	solver.Init(config)
	encoder.Init(&solver.Config)
	strands, err := encoder.Encode(nil, target, query)
	if err != nil {
		return best, err
	}
	p := &strands[0].Problem
	p.Traced = true
	solver.DP.Meter.Start(context.Background(), nil)
	found := solver.Find(p, grid.Unbounded)
	first := *found.Path
	first.Ops = slices.Clone(first.Ops)
	optimal := solver.Prove(p, found, grid.Unbounded, grid.Unbounded).Path

	before, after := p.Walk(&first), p.Walk(optimal)
	savedUpTo := func(row int) int {
		before.ToRow(row, nil)
		after.ToRow(row, nil)
		return before.CostAt(row) - after.CostAt(row)
	}
	for from, to := range solver.Prover.Segments {
		earlier := savedUpTo(from.Row)
		gain := savedUpTo(to.Row) - earlier
		if gain > 0 && (best.gain == 0 || to.Row-from.Row < best.to.Row-best.from.Row) {
			best = scene{from: from, to: to, gain: gain}
		}
	}
	if best.gain == 0 {
		return best, errors.New("the band holds an optimal path, so there is no break to draw")
	}
	best.track, best.band, best.first, best.optimal = solver.Track, found.Searched(), corners(&first), corners(optimal)
	return best, nil
}

func corners(path *grid.Path) []grid.Point {
	points := []grid.Point{path.Start}
	for _, op := range path.Ops {
		points = append(points, points[len(points)-1].After(op))
	}
	return points
}
