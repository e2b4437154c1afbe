package genome

import (
	"math"

	"github.com/bandalign/bandalign/aligner/genome/internal/block"
	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/cigar"
)

const (
	// A cluster has ten times the pair's rate of differences, and at least minClusterRate.
	clusterFactor, minClusterRate = 10, 0.02
	// assumedDifferences are added to those of the pair. They matter only to the rate of a
	// small genome, whose few real differences crowd into the genes under selection.
	assumedDifferences = 300
)

// mutationsIn counts a few substitutions in a row as one, since one mutation may make them.
func mutationsIn(op cigar.Op) int { return (block.DifferencesIn(op) + 2) / 3 }

// findClusters returns the spans of the target whose differences are far likelier at a
// cluster's rate than at that of the rest of the pair.
func findClusters(paths []*block.Node) []seq.Span {
	letters, mutations := 1, 0
	for _, p := range paths {
		letters += p.OnTarget().Len()
		for _, op := range p.Ops {
			mutations += mutationsIn(op)
		}
	}
	// The clusters of a close pair may hold most of its differences, and hide lesser ones.
	_, clustered := clustersAt(paths, mutations, letters)
	clusters, _ := clustersAt(paths, mutations-clustered, letters)
	return clusters
}

// clustersAt finds the runs of greatest log-likelihood ratio that chance would give to under one
// pair in fifty, and counts their mutations.
func clustersAt(paths []*block.Node, mutations, letters int) (clusters []seq.Span, clustered int) {
	rate := float64(mutations+assumedDifferences) / float64(letters)
	// In a very short genome the assumed differences would hide any cluster.
	rate = min(rate, float64(mutations)/float64(letters)+minClusterRate*3/4)
	clusterRate := min(max(clusterFactor*rate, minClusterRate), 0.5)
	if clusterRate < 2*rate {
		return nil, 0
	}
	// Whole numbers keep the last bit of a logarithm from deciding anything.
	scaledLog := func(x float64) int { return int(math.Round(4096 * math.Log(x))) }
	gain, loss, least := scaledLog(clusterRate/rate), max(scaledLog((1-rate)/(1-clusterRate)), 1), scaledLog(50*float64(letters))

	var cluster seq.Span
	var score, top, inRun, inCluster, matches int
	finish := func() {
		if top >= least {
			clusters, clustered = append(clusters, cluster), clustered+inCluster
		}
		score, top, inRun = 0, 0, 0
	}
	for _, p := range paths {
		done := p.Start.Target
		for at, op := range p.Steps() {
			n := mutationsIn(op)
			if n == 0 {
				continue
			}
			on := changedLetters(at, op)
			matches, done = matches+max(on.Start-done, 0), on.End
			if score -= loss * min(matches, least); score <= max(top-least, 0) {
				finish()
				cluster.Start = on.Start
			}
			if score, inRun, matches = score+gain*n, inRun+n, 0; score > top {
				top, cluster.End, inCluster = score, on.End, inRun
			}
		}
		matches += p.End.Target - done
	}
	finish()
	return clusters, clustered
}
