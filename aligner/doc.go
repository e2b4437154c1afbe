// Package aligner aligns pairs of sequences in near-linear time and proves the
// alignments optimal.
//
// [Align] and [Distance] serve a single pair. For many, make an [Aligner] for
// each goroutine, and wrap a target that many queries meet in a [Target].
//
// docs/architecture.md follows a pair through the packages under internal.
package aligner
