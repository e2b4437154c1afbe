// Package polish picks, among paths of equal cost, the one that users expect.
// It never raises a path's cost.
package polish

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/cigar"
)

// Polisher keeps the working memory of polishing.
type Polisher struct{ spare, passed cigar.Cigar }

// Polish moves each gap as far left as it goes, and puts paired letters rather
// than a gap at a free end. The path's Cost is left stale.
func (po *Polisher) Polish(p *grid.Pair, path *grid.Path) {
	if movable(p, path) {
		po.leftAlign(p, path)
	}
	if p.End != grid.Corner {
		po.pairUp(p, path, p.End, false)
	}
	if p.Start != grid.Corner {
		slices.Reverse(path.Ops)
		po.pairUp(p, path, p.Start, true)
		slices.Reverse(path.Ops)
	}
}

// movable reports whether any gap may move left. It looks at the letters around
// every operation, which is quicker than telling gaps from the rest by a branch.
func movable(p *grid.Pair, path *grid.Path) bool {
	if len(path.Ops) < 2 {
		return false
	}
	query, target := p.Query[:p.Rows()+1], p.Padded[grid.Pad-1:]
	at, gaps := path.Start.After(path.Ops[0]), 0
	for _, op := range path.Ops[1:] {
		end := at.After(op)
		var insertion, deletion int
		if query[before(at.Row)] == query[before(end.Row)] {
			insertion = 1 << cigar.Insertion
		}
		if target[at.Col] == target[end.Col] {
			deletion = 1 << cigar.Deletion
		}
		at, gaps = end, gaps|(insertion|deletion)&(1<<op.Kind())
	}
	return gaps != 0
}

// before is max(row-1, 0), which the compiler would make a branch.
func before(row int) int { return (row - 1) &^ ((row - 1) >> 63) }

// leftAlign moves a gap left past a pair of letters when the gap's last letter
// equals the one that it takes in, so that the pair stays the same pair.
func (po *Polisher) leftAlign(p *grid.Pair, path *grid.Path) {
	out, at := po.spare[:0], path.Start
	for _, op := range path.Ops {
		kind, n := op.Kind(), op.Len()
		if at = at.After(op); !kind.IsGap() {
			out = out.Append(kind, n)
			continue
		}
		letters := p.Query[:at.Row]
		if kind == cigar.Deletion {
			letters = p.Target()[:at.Col]
		}
		po.passed = po.passed[:0]
		for len(out) > 0 {
			last := out[len(out)-1]
			if last.Kind() == kind {
				out, n = out[:len(out)-1], n+last.Len()
				continue
			}
			if last.Kind().IsGap() {
				break
			}
			moved := grid.CommonSuffix(letters[len(letters)-n-last.Len():len(letters)-n], letters)
			out = out[:len(out)-1].Append(last.Kind(), last.Len()-moved)
			letters, po.passed = letters[:len(letters)-moved], po.passed.Append(last.Kind(), moved)
			if moved < last.Len() {
				break
			}
		}
		out = out.Append(kind, n)
		for _, passed := range slices.Backward(po.passed) {
			out = out.Append(passed.Kind(), passed.Len())
		}
	}
	path.Ops, po.spare = out, path.Ops
}

// pairUp looks at the last operation, which is the path's first if reversed. If
// it is a gap, it pairs the gap's letters with those beyond the path's free end,
// provided that this costs no more.
func (po *Polisher) pairUp(p *grid.Pair, path *grid.Path, freedom grid.Freedom, reversed bool) {
	if len(path.Ops) == 0 {
		return
	}
	op, end, beyond := path.Ops[len(path.Ops)-1], &path.End, grid.Point{Row: p.Rows() - path.End.Row, Col: p.Cols() - path.End.Col}
	outwards := 1
	if reversed {
		end, beyond, outwards = &path.Start, path.Start, -1
	}
	n := op.Len()
	switch {
	case op.Kind() == cigar.Insertion && beyond.Col >= n:
	case op.Kind() == cigar.Deletion && beyond.Row >= n && freedom.Clips():
	default:
		return
	}
	inner, saved := end.Before(op.Kind(), outwards*n), p.Price(*end, op)
	if op.Kind() == cigar.Deletion {
		saved += n * p.Skip
	}
	po.passed = po.passed[:0]
	for i := range n {
		offset := outwards*i + min(outwards, 0)
		q, t := p.Query[inner.Row+offset], p.Target()[inner.Col+offset]
		if saved -= p.Substitution(q, t); saved < 0 {
			return
		}
		po.passed = po.passed.Append(p.Pairing(q, t), 1)
	}
	path.Ops, *end = path.Ops[:len(path.Ops)-1], inner.Before(cigar.Equal, -outwards*n)
	path.Ops = grid.Join(path.Ops, po.passed)
}
