// Package lanes scores one query against many short targets, a target in each lane
// of a vector, or against the pieces of a long one. It fills every grid whole, so each score is optimal.
//
// A pair takes the narrowest lanes that hold its scores: 8, 16 or 32 bits. Edits are
// counted without a traceback, in the low digits of the scores.
package lanes

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/lanewise"
)

// Problem is one strand of a query, and how it is aligned.
type Problem struct {
	// Query holds codes.
	Query []byte
	*grid.Costs
	// Start and End are those of one of the aligner's modes.
	Start, End grid.Freedom
	// Codes has the code of each byte of the targets. It is nil if they hold codes.
	Codes *[256]byte
	// Edits asks for Result.Edits.
	Edits bool
}

func (p *Problem) local() bool { return p.Start == grid.Anywhere }

// Result is the outcome for one target. It depends on no other target.
type Result struct {
	// Scored is false for a pair that lanes cannot take: its scores could overflow 32
	// bits, its alphabet is too large, or the query is empty.
	Scored bool
	// Score is the optimum, and Edits counts those of an alignment that reaches it.
	Score, Edits int
}

// Scorer keeps working memory between queries. It is not safe for concurrent use.
type Scorer struct {
	ISA kernel.ISA

	scoring scoring
	bytes   sweeper[int8]
	shorts  sweeper[int16]
	ints    sweeper[int32]
	// jobs has one for each target, and windows some for parts of them.
	jobs, windows []job
}

// job is a target, or a part of one, on its way to a score.
type job struct {
	letters []byte
	// target is the number of the target.
	target int
	// score is exact once done, and before that a lower bound in local mode.
	score int
	done  bool
	// end is, in local mode, the first column where score is reached.
	end int
}

// Score sets a result for each target. Its only error is that of ctx.
func (s *Scorer) Score(ctx context.Context, p *Problem, targets [][]byte, results []Result) error {
	clear(results[:len(targets)])
	if len(p.Query) == 0 || p.Symbols > lanewise.MaxSymbols {
		return nil
	}
	s.jobs = s.jobs[:0]
	for i, letters := range targets {
		s.jobs = append(s.jobs, job{letters: letters, target: i})
	}
	// Targets that share a vector should end together.
	slices.SortFunc(s.jobs, func(a, b job) int { return cmp.Compare(len(a.letters), len(b.letters)) })
	if p.Edits && !p.Unit() {
		if p.local() {
			s.countInWindows(ctx, p, results)
		}
		s.count(ctx, p, results)
		return ctx.Err()
	}
	s.scoring.set(p, 0)
	s.sweep(ctx, s.jobs)
	for _, j := range s.jobs {
		if j.done {
			results[j.target] = Result{Scored: true, Score: j.score}
			if p.Unit() {
				results[j.target].Edits = -j.score
			}
		}
	}
	return ctx.Err()
}

// sweep does each job in the narrowest lanes that hold it, if any do.
func (s *Scorer) sweep(ctx context.Context, jobs []job) {
	s.bytes.sweep(ctx, s.ISA, &s.scoring, jobs)
	s.shorts.sweep(ctx, s.ISA, &s.scoring, jobs)
	s.ints.sweep(ctx, s.ISA, &s.scoring, jobs)
}

// count finds the score and the fewest edits of every job at once, by leaving more
// room below the score than any alignment has edits.
func (s *Scorer) count(ctx context.Context, p *Problem, results []Result) {
	room := func(j job) int { return bits.Len(uint(len(p.Query) + len(j.letters))) }
	for rest := s.jobs; len(rest) > 0; {
		shift, n := room(rest[0]), 0
		for ; n < len(rest) && room(rest[n]) == shift; n++ {
			rest[n].score, rest[n].done = (rest[n].score-1)<<shift, false
		}
		s.scoring.set(p, shift)
		s.sweep(ctx, rest[:n])
		for _, j := range rest[:n] {
			if j.done {
				results[j.target] = s.scoring.result(j.score)
			}
		}
		rest = rest[n:]
	}
}

// countInWindows settles, and removes, the jobs whose local alignment is short and weak,
// as those of unrelated sequences are. Bytes find its score and its end, and only a window
// before that end is swept again for the edits. A window that is too narrow, or an alignment
// with more edits than there is room for, shows as a lower score, and is left to count.
func (s *Scorer) countInWindows(ctx context.Context, p *Problem, results []Result) {
	// A score that fits a byte then fits 16 bits.
	const shift = 8
	s.scoring.set(p, 0)
	s.bytes.sweep(ctx, s.ISA, &s.scoring, s.jobs)
	s.scoring.set(p, shift)
	for _, width := range [...]int{48, 256} {
		s.windows = s.windows[:0]
		for _, j := range s.jobs {
			if j.done {
				s.windows = append(s.windows, job{letters: j.letters[max(j.end-width, 0):j.end], target: j.target, score: (j.score - 1) << shift})
				results[j.target].Score = j.score
			}
		}
		s.sweep(ctx, s.windows)
		for _, window := range s.windows {
			if result := s.scoring.result(window.score); window.done && result.Score == results[window.target].Score {
				results[window.target] = result
			}
		}
		s.jobs = slices.DeleteFunc(s.jobs, func(j job) bool { return results[j.target].Scored })
	}
}
