package approx

import (
	"math"

	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// DefaultK is a window factor with which the paper's algorithm keeps the track
// on bit strings, its hardest alphabet, at the error rates that its proof covers.
const DefaultK = 8

// kappa stands for the paper's κ, the most letters inserted or deleted per letter.
const kappa = 0.1

// LogLength returns the paper's unit of length, ln n rounded up.
func LogLength(n int) int { return int(math.Ceil(math.Log(float64(max(n, 2))))) }

// PaperRadius returns the paper's bound on the error of ApproxAlign.
func PaperRadius(n, k int) int { return paperShifts(k) * LogLength(n) }

// PaperCells returns about how many cells ApproxAlign computes for n letters.
func PaperCells(n, k int) int { return n * k * LogLength(n) * (4*paperShifts(k) + 1) }

func paperShifts(k int) int { return int(math.Ceil((1.5*kappa + 1) * float64(k))) }

// Paper is ApproxAlign, Algorithm 1 of Ganesh and Sy, with the target as s₁. It
// places each window of k·ln n letters by trying shifts in steps of ln n.
//
// Where the pseudocode is silent: a last partial window is not placed, a shift
// that runs off the query is not tried, and of equal shifts the smallest wins.
// Without indels that gives the diagonal, the paper's substitution-only case.
func Paper(p *grid.Pair, k int, solver *dp.Solver, track band.Track) band.Track {
	unit := LogLength(p.Cols())
	window, shifts := k*unit, 2*paperShifts(k)
	edits := *p
	edits.Costs = &grid.Costs{Mismatch: 1, Gaps: []grid.Gap{{Extend: 1}}, Symbols: p.Symbols, Relation: p.Relation}
	var found grid.Path
	track = append(track[:0], band.Waypoint{})
	for col, row := window, 0; col+window <= p.Cols() && solver.Meter.Err() == nil; col += window {
		expected, least := row+window, window+1
		for i := range 2*shifts + 1 {
			start := expected + (i+1)/2*(1-i%2*2)*unit
			if start < 0 || start+window > p.Rows() {
				continue
			}
			windows := edits.Box(grid.Point{Row: start, Col: col}, grid.Point{Row: start + window, Col: col + window})
			if solver.Below(&windows, least-1, false, &found) {
				row, least = start, found.Cost
			}
		}
		if least <= window {
			track = append(track, band.Waypoint{Point: grid.Point{Row: max(row, track[len(track)-1].Row), Col: col}})
		}
	}
	return append(track, band.Waypoint{Point: p.Last()})
}
