package dp

import (
	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/engine/gotoh"
	"github.com/bandalign/bandalign/aligner/internal/engine/myers"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// engines lists the quickest first. The last serves every pair.
var engines = [...]engine.Kind{myers.Kind, gotoh.Kind8, gotoh.Kind16, gotoh.Kind32}

func engineFor(p *grid.Pair) (number int) {
	for !engines[number].Serves(p) {
		number++
	}
	return number
}

// Weight returns the work of one of a pair's cells, that of a unit-cost cell being 1.
func Weight(p *grid.Pair) int { return engines[engineFor(p)].Weight(p.Costs) }
