package aligner

import (
	"github.com/bandalign/bandalign/aligner/internal/antidiagonal"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// isRead reports whether the methods for reads may try a problem. They match letters by equality.
func (pl *pipeline) isRead(p *problem) bool {
	return p.Start == grid.Corner && p.End == grid.Corner && p.Relation == nil && p.Table == nil && !pl.tuning.skipShort
}

func (p *problem) findingOf(outcome grid.Outcome, limit int) finding {
	switch outcome {
	case grid.Found:
		return finding{path: &p.path, least: p.path.Cost, leftmost: p.Unit()}
	case grid.Beyond:
		return exact(nil, limit)
	}
	return finding{}
}

func (pl *pipeline) byWavefronts(p *problem, limit int) finding {
	if !pl.isRead(p) {
		return finding{}
	}
	return p.findingOf(pl.short.Transition(&p.Pair, limit, p.traced, &p.path), limit)
}

func (pl *pipeline) byFewestEdits(p *problem, limit int) finding {
	if !pl.isRead(p) || !p.Unit() {
		return finding{}
	}
	return p.findingOf(pl.fewestEdits(&p.Pair, limit, p.traced, &p.path), limit)
}

// fewestEdits seeks the best path of a read under unit costs, whatever the pair's.
func (pl *pipeline) fewestEdits(p *grid.Pair, limit int, trace bool, path *grid.Path) grid.Outcome {
	bound := antidiagonal.Unknown
	if found, fewest := pl.short.Word(p, path); fewest {
		return grid.Found
	} else if found {
		bound = path.Cost
	}
	return pl.antiDiagonals.Align(p, bound, limit, trace, path)
}
