package main

import "github.com/bandalign/bandalign/aligner"

// set is a row of the table.
type set struct {
	name   string
	source source
	job    job
}

// builtInSets is described in docs/benchmarks.md.
func builtInSets() []set {
	const million = 1_000_000
	var (
		sim150  = simulated(50_000, 150, 0.02)
		sim1k   = simulated(3_000, 1_000, 0.05)
		sim10k  = simulated(50, 10_000, 0.12)
		sim1m   = simulated(1, million, 0.045)
		mito    = packaged("minimap2", "minimap2/test/MT-human.fa.gz", "minimap2/test/MT-orang.fa.gz")
		near    = genomes("S.Aureus", "COL", "USA300_FPR3757")
		pacbio  = pacbioReads(50)
		byEdit  = job{Scoring: edit}
		byOne   = job{Scoring: affine}
		byTwo   = job{Scoring: twoPiece}
		asInfix = job{Scoring: edit, Mode: aligner.Infix}
	)
	return []set{
		{"edit/sim-150", sim150, byEdit},
		{"edit/sim-1k", sim1k, byEdit},
		{"edit/sim-10k", sim10k, byEdit},
		{"edit/sim-1m-5", sim1m, byEdit},
		{"edit/sim-1m-15", simulated(1, million, 0.15), byEdit},
		{"edit/sim-10m-1", simulated(1, 10*million, 0.01), byEdit},
		{"edit/mito", mito, byEdit},
		{"edit/pacbio", pacbio, byEdit},
		{"edit/saureus-near", near, byEdit},
		{"edit/saureus-far", genomes("S.Aureus", "COL", "N315"), byEdit},
		{"edit/hpylori", genomes("H.Pylori", "G27", "SJM180"), byEdit},
		{"affine/sim-150", sim150, byOne},
		{"affine/sim-1k", sim1k, byOne},
		{"affine/sim-10k", sim10k, byOne},
		{"affine/sim-1m-5", sim1m, byOne},
		{"affine/pacbio", pacbio, byOne},
		{"two-piece/sim-150", sim150, byTwo},
		{"two-piece/sim-1k", sim1k, byTwo},
		{"two-piece/mito", mito, byTwo},
		{"two-piece/saureus-near", near, byTwo},
		{"infix/150-in-10k", placed(3_000, 150, 3_000, 10_000, 0.02), asInfix},
		{"infix/150-in-10k-shared", placed(3_000, 150, 1, 10_000, 0.02), asInfix},
		{"infix/10k-in-1m", placed(10, 10_000, 10, million, 0.05), asInfix},
		{"infix/10k-in-1m-shared", placed(10, 10_000, 1, million, 0.05), asInfix},
	}
}
