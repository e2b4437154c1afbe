// Package approx finds an approximate alignment, the track, by ApproxAlign: it
// places short windows of one sequence in the other, each near where the last
// one fell. Paper is the algorithm as published. Follow is the variant in
// everyday use, which knows when it has lost the track.
package approx

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kmer"
)

const (
	// window is a machine word of letters: about 4·ln n for a genome.
	window = 64
	stride = 4 * window
	// firstSlack is how far from its expected place a window is sought. It
	// doubles with each miss, until maxMisses in a row mean the track is lost.
	firstSlack = 24
	maxMisses  = 4
)

// unrelated returns a distance that a window seldom gets below by chance.
func unrelated(chance float64) int {
	switch {
	case chance > 0.4:
		return 10
	case chance > 0.15:
		return 22
	}
	return 36
}

// Follow tracks an alignment that starts in the corner and estimates its edits.
// It reports false if it loses the track or the track does not lead to the end.
func Follow(p *grid.Pair, track band.Track) (_ band.Track, edits int, ok bool) {
	query, target := p.Query, p.Target()
	threshold := unrelated(kmer.Chance(query))
	track = append(slices.Grow(track[:0], len(query)/stride+2), band.Waypoint{})
	var last grid.Point
	misses, windows, skipped := 0, 0, false
	for row := min(stride/2, len(query)/2); row+window <= len(query); row += stride {
		expected, slack := row+last.Diagonal(), firstSlack<<misses
		if p.Unmatched && (unknown(query[row:], window) || expected >= 0 && unknown(target[min(expected, len(target)):], window)) {
			// A run of N tells nothing, and as a rule stands for as many letters.
			windows, edits, skipped = windows+1, edits+window/2, true
			continue
		}
		from, to := max(expected-slack, last.Col), min(expected+window+slack, len(target))
		end, distance := 0, window/2
		if from < to {
			end, distance = place((*[window]byte)(query[row:]), target[from:to], expected+window-from)
		}
		edits, windows = edits+distance, windows+1
		if from < to && distance < threshold {
			last = grid.Point{Row: row + window, Col: from + end}
			track, misses = append(track, band.Waypoint{Point: last, Unsure: misses > 0 || skipped}), 0
			skipped = false
		} else if misses++; misses == maxMisses {
			return track, 0, false
		}
	}
	end := p.Last()
	if p.End != grid.Corner {
		end.Col = min(end.Col, end.Row+last.Diagonal())
	}
	jump := max(end.Diagonal()-last.Diagonal(), last.Diagonal()-end.Diagonal())
	edits = edits * len(query) / max(windows*window, 1)
	return append(track, band.Waypoint{Point: end, Unsure: true}), edits, jump <= firstSlack<<maxMisses
}

// unknown reports whether codes starts with n that are no bases.
func unknown(codes []byte, n int) bool {
	return len(codes) >= n && !slices.ContainsFunc(codes[:n], func(code byte) bool { return code < grid.Bases })
}

// place scores every shift of a window in one bit-parallel pass with free target
// ends. It returns the end of the best, the one nearest expected among equals.
func place(letters *[window]byte, target []byte, expected int) (end, distance int) {
	if expected >= window && expected <= len(target) && string(letters[:]) == string(target[expected-window:expected]) {
		return expected, 0
	}
	var matches [256]uint64
	for i, code := range letters {
		matches[code] |= 1 << i
	}
	pv, mv, score, best := ^uint64(0), uint64(0), window, ^uint(0)
	for j, code := range target {
		x := matches[code] | mv
		same := (x&pv + pv) ^ pv | x
		ph, mh := mv|^(same|pv), pv&same
		score += int(ph>>63) - int(mh>>63)
		pv, mv = mh<<1|^(same|ph<<1), same&(ph<<1)
		off := j + 1 - expected
		best = min(best, uint(score)<<48|uint(off*off)<<16|uint(j+1))
	}
	return int(best & 0xFFFF), int(best >> 48)
}
