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
			if !h.doubtful {
				queries[h.query] = true
			}
		}
		return len(queries)
	}
	return fmt.Sprintf("%d and %d of %d reads placed", placed(ours), placed(theirs), len(p.queries)), nil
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
				return "DISAGREE", fmt.Errorf("query %d: bandalign calls %d the best score, and the peer's hit has %d", query+1, our, their)
			}
			for i := range counts {
				if best[i][query] == max(our, their) && best[i][query] > math.MinInt {
					counts[i]++
				}
			}
		}
		return fmt.Sprintf("the best target for %d and %d of %d queries", counts[0], counts[1], len(p.queries)), nil
	}
}
