package main

import (
	"context"
	"fmt"
	"math"
	"slices"
)

// countSites is for a job whose every hit is right by definition.
func countSites(_ pairs, ours, theirs []hit) (string, error) {
	return fmt.Sprintf("%d and %d sites", len(ours), len(theirs)), nil
}

// countPlaced counts the reads with a mapping quality above 0.
func countPlaced(p pairs, ours, theirs []hit) (string, error) {
	placed := func(hits []hit) int {
		queries := map[int]bool{}
		for _, h := range hits {
			if h.quality > 0 {
				queries[h.query] = true
			}
		}
		return len(queries)
	}
	return fmt.Sprintf("%d and %d of %d reads placed%s", placed(ours), placed(theirs), len(p.queries), countUnproved(ours)), nil
}

// countRight knows where each read came from. A wrong place misleads if its mapping quality is high.
func countRight(p pairs, ours, theirs []hit) (string, error) {
	const near, sure = 40, 20
	count := func(hits []hit) (percent float64, misleading int) {
		right := 0
		for _, h := range hits {
			switch at := p.origins[h.query]; {
			case h.flags&(flagSecondary|flagSupplementary) != 0:
			case h.target == at.target && max(h.position-at.position, at.position-h.position) < max(near, len(p.queries[h.query])/10):
				right++
			case h.quality >= sure:
				misleading++
			}
		}
		return 100 * float64(right) / float64(len(p.queries)), misleading
	}
	ourRight, ourWrong := count(ours)
	theirRight, theirWrong := count(theirs)
	return fmt.Sprintf("%.2f%% and %.2f%% right, %d and %d misleading%s", ourRight, theirRight, ourWrong, theirWrong, countUnproved(ours)), nil
}

// countShare gives the share of the queries' letters that are aligned.
func countShare(p pairs, ours, theirs []hit) (string, error) {
	share := func(hits []hit) float64 {
		letters := 0
		for _, h := range hits {
			if h.flags&flagSecondary == 0 {
				letters += h.letters
			}
		}
		return 100 * float64(letters) / float64(lettersOf(p.queries))
	}
	return fmt.Sprintf("%.1f%% and %.1f%% of the letters aligned", share(ours), share(theirs)), nil
}

// countLetters is countShare for a command that tries to prove its hits.
func countLetters(p pairs, ours, theirs []hit) (string, error) {
	remark, err := countShare(p, ours, theirs)
	return remark + countUnproved(ours), err
}

// countUnproved returns an addition to a remark, or nothing if all hits are proved.
func countUnproved(hits []hit) string {
	unproved := 0
	for _, h := range hits {
		if h.unproved {
			unproved++
		}
	}
	if unproved == 0 {
		return ""
	}
	return fmt.Sprintf("; %d of %d unproved", unproved, len(hits))
}

// countBarcodes knows which barcode each read was given.
func countBarcodes(p pairs, ours, theirs []hit) (string, error) {
	count := func(hits []hit) (right, wrong int) {
		found := map[int]bool{}
		for _, h := range hits {
			if h.query == barcodeOf(h.target, len(p.queries)) {
				found[h.target] = true
			} else {
				wrong++
			}
		}
		return len(found), wrong
	}
	ourRight, ourWrong := count(ours)
	theirRight, theirWrong := count(theirs)
	return fmt.Sprintf("%d and %d of %d barcodes found, %d and %d false", ourRight, theirRight, len(p.targets), ourWrong, theirWrong), nil
}

// countBest aligns each query anew with every target that either tool names, and counts the
// queries for which a tool names one of the best of these.
func countBest(j job) grader {
	return func(p pairs, ours, theirs []hit) (string, error) {
		a, err := j.newAligner()
		if err != nil {
			return "failed", err
		}
		var best [2][]int
		for i, hits := range [][]hit{ours, theirs} {
			best[i] = slices.Repeat([]int{math.MinInt}, len(p.queries))
			for _, h := range hits {
				result, err := a.Distance(context.Background(), p.targets[h.target], p.queries[h.query])
				if err != nil {
					return "failed", err
				}
				best[i][h.query] = max(best[i][h.query], result.Score)
			}
		}
		var counts [2]int
		for query := range p.queries {
			our, their := best[0][query], best[1][query]
			if our < their && !slices.ContainsFunc(ours, func(h hit) bool { return h.query == query && h.unproved }) {
				return disagree, fmt.Errorf("query %d: bandalign calls %d the best score, and the peer's hit has %d", query+1, our, their)
			}
			for i := range counts {
				if best[i][query] == max(our, their) && best[i][query] > math.MinInt {
					counts[i]++
				}
			}
		}
		return fmt.Sprintf("the best target for %d and %d of %d queries%s", counts[0], counts[1], len(p.queries), countUnproved(ours)), nil
	}
}
