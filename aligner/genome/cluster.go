package genome

import (
	"math"

	"github.com/bandalign/bandalign/aligner/genome/internal/block"
	"github.com/bandalign/bandalign/aligner/genome/internal/seq"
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

const (
	// clusterFlank is how many unique letters outside clusters hold a cluster in place, on each side.
	clusterFlank = 100
	// clusterMargin is how near to its block's end a cluster's letters need such a flank within the block.
	clusterMargin = 300
	// maxClusterDrop is how far the score may fall before letters count as hardly aligned.
	maxClusterDrop = 20
)

// solidLetters counts those of a span of the target that are unique, and in no cluster.
func (c caller) solidLetters(on seq.Span) (n int) {
	for _, part := range on.Without(c.clusters) {
		n += part.Len() - c.Target.Repeated.CountIn(part)
	}
	return n
}

// findFlanks counts for each path of the backbone the solid letters that its segment has before and after it in the target.
func (c caller) findFlanks() map[*block.Node][2]int {
	flanks := map[*block.Node][2]int{}
	for _, s := range c.Segments {
		solid, before, after := make([]int, len(s)), 0, 0
		for i, p := range s {
			solid[i] = min(c.solidLetters(p.OnTarget()), p.Unique)
			after += solid[i]
		}
		for i, p := range s {
			if after -= solid[i]; p.Strand == seq.Forward {
				flanks[p] = [2]int{before, after}
			} else {
				flanks[p] = [2]int{after, before}
			}
			before += solid[i]
		}
	}
	return flanks
}

// doubtfulClusters returns the letters of a path's clusters whose alignment is in doubt.
func (c caller) doubtfulClusters(i int) (spans []seq.Span) {
	p := &c.All[i]
	clusters := p.OnTarget().Overlapping(c.clusters)
	if c.maskDense || len(clusters) == 0 {
		return clusters
	}
	inner, poor, flanks := c.inner(i, clusterMargin), poorStretches(p.Path), c.flanks[p]
	before, after, done := 0, c.solidLetters(p.OnTarget()), p.Start.Target
	for _, cluster := range clusters {
		cluster = cluster.Within(p.OnTarget())
		between := c.solidLetters(seq.Span{Start: done, End: cluster.Start})
		before, after, done = before+between, after-between, cluster.End
		held := cluster
		if before < clusterFlank {
			held.Start = max(held.Start, inner.Start)
		}
		if after < clusterFlank {
			held.End = min(held.End, inner.End)
		}
		if min(before+flanks[0], after+flanks[1]) < clusterFlank || held.Len() <= 0 {
			spans = append(spans, cluster)
			continue
		}
		spans = append(spans, cluster.Without([]seq.Span{held})...)
		for _, stretch := range cluster.Overlapping(poor) {
			spans = append(spans, stretch.Within(cluster))
		}
	}
	return seq.Union(spans)
}

// poorStretches returns the target's letters of the stretches over which a path's score falls by maxClusterDrop.
// A gap counts as one mismatch, since a long one is no sign of a bad alignment.
func poorStretches(p *block.Path) (spans []seq.Span) {
	var stretch seq.Span
	drop, deepest := 0, 0
	for at, op := range p.Steps() {
		if op.Kind() == cigar.Equal {
			drop -= 2 * op.Len()
		} else if on := changedLetters(at, op); block.DifferencesIn(op) > 0 {
			if drop == 0 {
				stretch.Start = on.Start
			}
			if drop += 4 * block.DifferencesIn(op); drop > deepest {
				deepest, stretch.End = drop, on.End
			}
		}
		if drop <= 0 || at.Past(op, seq.Onward) == p.End {
			if deepest >= maxClusterDrop {
				spans = append(spans, stretch)
			}
			drop, deepest = 0, 0
		}
	}
	return seq.Union(spans)
}
