package kernel

// WordRows is how many diagonals SweepWordBand computes.
const WordRows = 64

// SweepWordBand takes a band of WordRows diagonals through the columns by Hyyrö's form
// of Myers' recurrence, in which the word moves down a row with each column: in
// column j, bit b stands for rows[j+b]. The grid starts with rows[top]. Each column
// is recorded in steps as in a Step, but with Above already moved for the next.
func SweepWordBand(isa ISA, rows, columns []byte, top int, steps [][2]uint64) {
	rows, steps = rows[:len(columns)+WordRows-1], steps[:len(columns)]
	// Above the grid each row is one less than the last, which gives row 0 its costs.
	pv, mv := ^uint64(0)<<top, uint64(1)<<top-1
	if isa >= AVX2 && len(columns) > 0 {
		sweepWordVector(isa, &rows[0], &columns[0], steps, pv, mv)
		return
	}
	// Each code's rows are moved up only when they are looked at.
	var matches [256]struct{ rows, column uint64 }
	for b, code := range rows[:WordRows-1] {
		matches[code].rows |= 1 << b
	}
	for i, code := range columns {
		j, entering := uint64(i), &matches[rows[i+WordRows-1]]
		entering.rows, entering.column = entering.rows>>(j-entering.column)|1<<63, j
		x := matches[code].rows>>(j-matches[code].column) | mv
		sum := x&pv + pv
		same, notPH := sum^pv|x, (pv|x|sum)&^mv
		pv, mv = same&pv|notPH&^(same>>1), same>>1&^notPH
		steps[i] = [2]uint64{Same: same, Above: pv}
	}
}
