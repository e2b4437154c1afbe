// Package aligner aligns pairs of sequences in near-linear time and proves the
// alignments optimal.
//
// [Align] and [Distance] serve a single pair. For many, make an [Aligner] for
// each goroutine, and wrap a target that many queries meet in a [Target].
//
// A pair passes through these stages, each a package under internal:
//
//	grid    the problem: codes, costs, free ends, paths
//	short   short or very similar pairs, solved outright
//	stair   reads, and narrow pieces of a band, under unit costs
//	place   a query's window in a long target
//	approx  ApproxAlign, the approximate alignment
//	chain   chained anchors, for when ApproxAlign loses the track
//	band    the band around the approximate alignment
//	dp      the restricted dynamic program and its traceback, on the loops in kernel
//	proof   the certificate, and exact passes where it does not reach
//	polish  left-aligned gaps and tidy free ends
package aligner
