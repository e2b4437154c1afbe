package aligner

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/bandalign/bandalign/aligner/internal/textbook"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
)

// oracle judges results from the documented meaning of the options alone.
type oracle struct {
	Options
	alphabet encode.Alphabet
}

func (o oracle) pair(t, q byte) int {
	unknown := func(letter byte) bool { return !strings.ContainsRune("ACGTUacgtu", rune(letter)) }
	switch s := o.Scoring; {
	case o.Ambiguity == encode.Unknown && o.alphabet == encode.DNA && (unknown(t) || unknown(q)):
		return -*cmp.Or(o.UnknownPenalty, new(1))
	case s.Matrix != nil:
		score, _ := s.Matrix.Score(o.alphabet.Fold(t), o.alphabet.Fold(q))
		return score
	case o.alphabet.Matches(t, q, o.Ambiguity):
		return s.Match
	default:
		return -s.Mismatch
	}
}

func (o oracle) gaps() [][2]int {
	s := o.Scoring
	if s.LongGapExtend == 0 {
		return [][2]int{{s.GapOpen, s.GapExtend}}
	}
	return [][2]int{{s.GapOpen, s.GapExtend}, {s.LongGapOpen, s.LongGapExtend}}
}

// mayLeaveOut reports whether so many letters may be left out at the start or the end.
func (o oracle) mayLeaveOut(atStart bool, query, target int) bool {
	switch o.Mode {
	case Global:
		return query == 0 && target == 0
	case Prefix:
		return query == 0 && (target == 0 || !atStart)
	case Infix:
		return query == 0
	case Overlap:
		return query == 0 || target == 0
	default:
		return true
	}
}

func (o oracle) optimum(target, query []byte) int {
	return o.optimumBetween(target, query, 0, len(target))
}

// optimumBetween is the best score of the alignments that keep between two columns.
func (o oracle) optimumBetween(target, query []byte, from, to int) int {
	var scores [256][]int
	for _, q := range query {
		if scores[q] == nil {
			for _, t := range target {
				scores[q] = append(scores[q], o.pair(t, q))
			}
		}
	}
	return textbook.Problem{
		Rows: len(query), Cols: len(target), Gaps: o.gaps(),
		Pair:     func(i, j int) int { return scores[query[i]][j] },
		CanStart: func(i, j int) bool { return j >= from && o.mayLeaveOut(true, i, j) },
		CanEnd:   func(i, j int) bool { return j <= to && o.mayLeaveOut(false, len(query)-i, len(target)-j) },
	}.Score()
}

// best returns the optimum over the strands, and whether only the reverse reaches it.
func (o oracle) best(target, query []byte) (score int, reverse bool) {
	if o.Strand == Forward || o.alphabet != encode.DNA {
		return o.optimum(target, query), false
	}
	other := o.optimum(target, encode.AppendReverseComplement(nil, query))
	if o.Strand == Both {
		if score = o.optimum(target, query); score >= other {
			return score, false
		}
	}
	return other, true
}

// replay checks that a result's CIGAR is true, is left-aligned and has the result's score.
func (o oracle) replay(target, query []byte, r Result) error {
	from, to := r.QueryStart, r.QueryEnd
	if r.Reverse {
		query, from, to = encode.AppendReverseComplement(nil, query), len(query)-to, len(query)-from
	}
	if !o.mayLeaveOut(true, from, r.TargetStart) || !o.mayLeaveOut(false, len(query)-to, len(target)-r.TargetEnd) {
		return fmt.Errorf("the mode does not allow these ends")
	}
	if t, q := r.Cigar.Lengths(); t != r.TargetEnd-r.TargetStart || q != to-from {
		return fmt.Errorf("the CIGAR spans %d and %d letters", t, q)
	}
	i, j, score, edits := from, r.TargetStart, 0, 0
	for index, op := range r.Cigar {
		n := op.Len()
		if op.Kind() != cigar.Equal {
			edits += n
		}
		if op.Kind().IsGap() {
			gaps, gapped := o.gaps(), query[i:]
			score -= min(gaps[0][0]+n*gaps[0][1], gaps[len(gaps)-1][0]+n*gaps[len(gaps)-1][1])
			var before []byte
			if op.Kind() == cigar.Deletion {
				before, gapped, j = target[:j], target[j:], j+n
			} else {
				before, i = query[:i], i+n
			}
			if index > 0 && !r.Cigar[index-1].Kind().IsGap() && before[len(before)-1] == gapped[n-1] && o.Mode == Global {
				return fmt.Errorf("operation %d could move left", index)
			}
			continue
		}
		for range n {
			if o.alphabet.Matches(target[j], query[i], o.Ambiguity) != (op.Kind() == cigar.Equal) {
				return fmt.Errorf("operation %d is untrue", index)
			}
			score, i, j = score+o.pair(target[j], query[i]), i+1, j+1
		}
	}
	if score != r.Score || edits != r.Edits {
		return fmt.Errorf("the CIGAR has score %d and %d edits", score, edits)
	}
	return nil
}

// judge checks everything that a result claims, given the optimum.
func (o oracle) judge(r Result, optimum int, reverse bool) error {
	within := o.MaxCost == nil || -optimum <= *o.MaxCost
	switch {
	case o.Effort == Exact && !r.Optimal:
		return fmt.Errorf("not proved")
	case !r.Aligned && within && (r.Optimal || o.MaxCost == nil):
		return fmt.Errorf("not aligned, though the optimum is %d", optimum)
	case !r.Aligned:
		return nil
	case r.Score > optimum, r.Optimal && (r.Score != optimum || r.Reverse != reverse):
		return fmt.Errorf("the optimum is %d, reverse %v", optimum, reverse)
	case o.MaxCost != nil && -r.Score > *o.MaxCost:
		return fmt.Errorf("over the limit")
	}
	return nil
}
