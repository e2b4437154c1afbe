package kernel

// Score is the type of a cell with affine costs. Only int32 has vector code.
type Score interface{ int32 | int64 }

// GotohRows is the most rows that a Gotoh strip holds.
const GotohRows = 64

// Lanes holds a value for each row of a strip, the first row in the last slot,
// so that the slots' columns ascend.
type Lanes[T Score] = [GotohRows]T

// GotohState is where a sweep stands. Copying it sets a checkpoint. The
// assembly relies on the order of these fields and of those in GotohCosts.
type GotohState[T Score] struct {
	// H is each row's latest cell, and F that cell's best way to end in an
	// insertion of each piece, less the piece's opening cost.
	H Lanes[T]
	F [2]Lanes[T]
	// Diagonal is the cell above H, and E is like F for deletions.
	Diagonal Lanes[T]
	E        [2]Lanes[T]
	// Query is each row's code or, with a table, the offset of its costs there.
	Query Lanes[T]
	// Floor is the cost of starting afresh at H, and Best the least H - Floor so
	// far. Only local sweeps use them.
	Floor, Best Lanes[T]
}

// GotohCosts holds each cost once for every lane. The caller shifts all costs
// so that extending the first piece is free.
type GotohCosts[T Score] struct {
	Match, Mismatch Lanes[T]
	Open            [2]Lanes[T]
	LongExtend      Lanes[T]
	// FloorStep is what a step adds to Floor. A fresh start costs Gate more than
	// Floor, which lets a sweep track Best and yet forbid such starts.
	FloorStep, Gate Lanes[T]
}

// Gotoh sweeps a strip with Gotoh's recurrence for affine gaps of one or two
// pieces, taking the least cost.
type Gotoh[T Score] struct {
	GotohState[T]
	GotohCosts[T]
	discard Lanes[T]
}

// GotohShape says which parts of the recurrence a sweep needs.
type GotohShape[T Score] struct {
	ISA             ISA
	Rows            int
	TwoPiece, Local bool
	// Table, unless nil, prices a cell as Table[Query+column code].
	Table []T
}

// GotohRow holds a value for each column: its code, and H and F in one row.
type GotohRow[T Score] struct {
	Codes, H []T
	F        [2][]T
}

// Sweep takes steps from..to-1. In step s, slot z is at column s+z of row, whose
// H is replaced by that of the strip's last row, and so is F if the strip is
// full. Columns that the last row has not reached are left undefined. Unless
// trace is nil, it receives H after each step.
func (g *Gotoh[T]) Sweep(shape *GotohShape[T], row *GotohRow[T], from, to int, trace []Lanes[T]) {
	if from >= to {
		return
	}
	end := to + GotohRows - 1
	part := GotohRow[T]{row.Codes[from:end], row.H[from:end], [2][]T{row.F[0][from:end], row.F[1][from:end]}}
	if trace != nil {
		trace = trace[:to-from]
	}
	if narrow, ok := any(g).(*Gotoh[int32]); ok && shape.ISA >= AVX2 {
		first := &g.discard
		if trace != nil {
			first = &trace[0]
		}
		sweepGotohVector(narrow, any(shape).(*GotohShape[int32]), any(part).(GotohRow[int32]), any(first).(*Lanes[int32]), trace != nil)
		return
	}
	for z := GotohRows - 1; z >= GotohRows-shape.Rows; z-- {
		g.sweepRow(shape, &part, z, trace)
	}
}

// sweepRow takes slot z through every step. It finds the row above in row,
// and leaves there what the slot below needs: its own values, which reach one
// step further back.
func (g *Gotoh[T]) sweepRow(shape *GotohShape[T], row *GotohRow[T], z int, trace []Lanes[T]) {
	steps := len(row.H) - GotohRows + 1
	h, diagonal, e1, e2, query := g.H[z], g.Diagonal[z], g.E[0][z], g.E[1][z], g.Query[z]
	if z > 0 {
		row.H[z-1], row.F[0][z-1], row.F[1][z-1] = h, g.F[0][z], g.F[1][z]
	}
	codes, hs, f1s, f2s := row.Codes[z:][:steps], row.H[z:][:steps], row.F[0][z:][:steps], row.F[1][z:][:steps]
	match, mismatch, open := g.Match[0], g.Mismatch[0], g.Open[0][0]
	for s, code := range codes {
		cost := mismatch
		if code == query {
			cost = match
		}
		if shape.Table != nil {
			cost = shape.Table[query+code]
		}
		best, up := diagonal+cost, hs[s]
		if shape.Local {
			g.Floor[z] += g.FloorStep[0]
			best = min(best, g.Floor[z]+g.Gate[0])
		}
		if shape.TwoPiece {
			e2, f2s[s] = min(e2, h)+g.LongExtend[0], min(f2s[s], up)+g.LongExtend[0]
			best = min(best, min(e2, f2s[s])+g.Open[1][0])
		}
		e1, f1s[s] = min(e1, h), min(f1s[s], up)
		h = min(best, min(e1, f1s[s])+open)
		hs[s], diagonal = h, up
		if shape.Local {
			g.Best[z] = min(g.Best[z], h-g.Floor[z])
		}
		if trace != nil {
			trace[s][z] = h
		}
	}
	g.H[z], g.Diagonal[z], g.E[0][z], g.E[1][z] = h, diagonal, e1, e2
	g.F[0][z], g.F[1][z] = f1s[steps-1], f2s[steps-1]
}
