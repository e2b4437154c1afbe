package lanewise

import (
	"bytes"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

// Cell is the type of a score in a lane.
type Cell interface{ int8 | int16 | int32 }

const (
	// Block is the number of columns that Gotoh takes down the query together.
	Block = 4
	// MaxSymbols is the most codes that Gotoh takes: a byte indexes their widest table.
	MaxSymbols = 64
)

// Range returns the least and the greatest score in a Cell. All scores saturate at the
// floor. Narrow ones do at the ceiling too. With 32 bits the caller must keep below it, and
// the range leaves room for two penalties below the floor.
func Range[T Cell]() (floor, ceiling int) {
	bits := min(8*sizeOf[T]()-1, 29)
	return -1 << bits, 1<<bits - 1
}

// Gap is the penalty of a gap's first letter and that of each further one.
type Gap struct{ First, Next int }

// Gotoh sweeps the grids of one query with a target in each lane, from left to right,
// taking the greatest score under affine gaps of one or two pieces.
//
// No gap opens at the end of an insertion of the same piece, which halves the chain of
// dependent instructions down a column. No score is lost, since adjacent gaps can swap places.
type Gotoh[T Cell] struct {
	isa   kernel.ISA
	lanes int
	gaps  []Gap
	// tables has a row of scores for each distinct code of the query, padded to 16 bytes.
	tables    []T
	rowLength int
	// profile holds each such code's scores in a block, and offsets where in it, in
	// bytes, each letter of the query finds them.
	profile []T
	offsets []uint32
	// constants holds a vector of the floor, and then one of each penalty in gaps.
	constants []T
	// cells holds for each row a vector of its latest cells, and for each piece one of the
	// deletions that enter the next column in the row below.
	cells []T
}

// Load sets the query, which is not empty. Its code q scores scores[q*symbols+t] with a
// target's code t. The scores and penalties must lie within Range.
func (g *Gotoh[T]) Load(isa kernel.ISA, query []byte, scores []int, symbols int, gaps []Gap) {
	size := sizeOf[T]()
	g.isa, g.lanes, g.gaps = isa, vectorBytes(isa)/size, append(g.gaps[:0], gaps...)
	g.tables, g.rowLength, g.offsets = g.tables[:0], (symbols*size+15)&^15/size, g.offsets[:0]
	var ranks [MaxSymbols]int
	distinct := 0
	for _, q := range query {
		if ranks[q] == 0 {
			distinct++
			ranks[q] = distinct
			for t := range g.rowLength {
				g.tables = append(g.tables, T(scores[int(q)*symbols+min(t, symbols-1)]))
			}
		}
		g.offsets = append(g.offsets, uint32((ranks[q]-1)*Block*g.lanes*size))
	}
	g.profile = aligned(g.profile, distinct*Block*g.lanes)
	g.cells = aligned(g.cells, (len(query)+1)*(1+len(gaps))*g.lanes)
	g.constants = aligned(g.constants, (1+2*len(gaps))*g.lanes)
	floor, _ := Range[T]()
	g.fill(g.constants, 0, floor)
	for piece, gap := range gaps {
		g.fill(g.constants, 1+2*piece, gap.First)
		g.fill(g.constants, 2+2*piece, gap.Next)
	}
}

// fill sets every lane of the nth vector.
func (g *Gotoh[T]) fill(vectors []T, n, value int) {
	vector := vectors[n*g.lanes:][:g.lanes]
	for lane := range vector {
		vector[lane] = T(value)
	}
}

// Lanes returns the number of targets that are swept together.
func (g *Gotoh[T]) Lanes() int { return g.lanes }

// Index returns a target's code as Sweep takes it: the places of its score's bytes in a table.
func Index[T Cell](code byte) T {
	return T(uint32(int(code)*sizeOf[T]())*0x01010101 + 0x03020100)
}

// LeftEdge returns the cells of the column before any target letter, for Start. That
// column has a score for the top row and one for each letter of the query.
func (g *Gotoh[T]) LeftEdge(buffer []T, score func(row int) int) []T {
	floor, _ := Range[T]()
	cells, stride := aligned(buffer, len(g.cells)), 1+len(g.gaps)
	for row, size := 0, stride*g.lanes; row <= len(g.offsets); row++ {
		// Where a path may start in any row, all are alike.
		if row > 0 && score(row-1) == score(row) && score(row) == score(row+1) {
			copy(cells[row*size:][:size], cells[(row-1)*size:])
			continue
		}
		g.fill(cells, row*stride, max(score(row), floor))
		for piece, gap := range g.gaps {
			g.fill(cells, row*stride+1+piece, max(score(row+1)-gap.First, floor))
		}
	}
	return cells
}

// Start begins new targets from what LeftEdge returned.
func (g *Gotoh[T]) Start(edge []T) { copy(g.cells, edge) }

// AppendEdge appends the cells of the latest column.
func (g *Gotoh[T]) AppendEdge(edge []T) []T { return append(edge, g.cells...) }

// Meets reports whether each of the first lanes has the cells that the next lane has in an edge.
func (g *Gotoh[T]) Meets(edge []T, lanes int) bool {
	for at := 0; at < len(edge); at += g.lanes {
		if !bytes.Equal(asBytes(g.cells[at:][:lanes]), asBytes(edge[at+1:][:lanes])) {
			return false
		}
	}
	return true
}

// Sweep takes the next columns, whose number is a multiple of Block. For each, top has the
// score in the top row and indexes a vector of the targets' letters; last receives a
// vector of the cells in the last row, and best one of the column's greatest cells.
func (g *Gotoh[T]) Sweep(top []int32, indexes, last, best []T) {
	for at := 0; at < len(top); at += Block {
		from, to := at*g.lanes, (at+Block)*g.lanes
		if g.isa != kernel.Go {
			g.sweepBlock(top[at:at+Block], indexes[from:to], last[from:to], best[from:to])
			continue
		}
		for i := from; i < to; i++ {
			last[i], best[i] = g.sweepColumn(i%g.lanes, int(top[i/g.lanes]), int(uint8(indexes[i]))/sizeOf[T]())
		}
	}
}

type (
	profileRoutine func(profile, indexes, tables *byte, symbols, chunks int)
	gotohRoutine   func(cells, profile *byte, offsets *uint32, rows int, top *int32, constants, last, best *byte)
)

func (g *Gotoh[T]) sweepBlock(top []int32, indexes, last, best []T) {
	profile, size := firstByte(g.profile), sizeOf[T]()
	profileRoutines[g.isa](profile, firstByte(indexes), firstByte(g.tables), len(g.tables)/g.rowLength, g.rowLength*size/16)
	gotohRoutines[g.isa][size/2][len(g.gaps)-1](firstByte(g.cells), profile, &g.offsets[0], len(g.offsets), &top[0],
		firstByte(g.constants), firstByte(last), firstByte(best))
}

func (g *Gotoh[T]) sweepColumn(lane, top, code int) (last, best T) {
	floor, ceiling := Range[T]()
	var insertions [2]int
	for piece, gap := range g.gaps {
		insertions[piece] = top - gap.First
	}
	h, greatest, at := top, top, lane
	for _, offset := range g.offsets {
		score := g.tables[int(offset)/(Block*g.lanes*sizeOf[T]())*g.rowLength+code]
		diagonal := int(g.cells[at])
		g.cells[at] = T(h)
		h = min(diagonal+int(score), ceiling)
		for piece := range g.gaps {
			h = max(h, int(g.cells[at+(1+piece)*g.lanes]))
		}
		for piece, gap := range g.gaps {
			at += g.lanes
			opened := max(h-gap.First, floor)
			h = max(h, insertions[piece])
			g.cells[at], insertions[piece] = T(max(int(g.cells[at])-gap.Next, opened)), max(insertions[piece]-gap.Next, opened)
		}
		greatest, at = max(greatest, h), at+g.lanes
	}
	g.cells[at] = T(h)
	return T(h), T(greatest)
}
