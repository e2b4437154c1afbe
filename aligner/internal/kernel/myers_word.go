package kernel

// Word is a band of 64 diagonals in one column: the rows that are one more than
// the row above, and those that are one less.
type Word = [2]uint64

// middleBit marks a diagonal near the middle of a Word.
const middleBit = 30

// SweepWord takes a band through up to 64 columns of four codes by Hyyrö's form of
// Myers' recurrence, in which the word moves down a row with each column. matches
// marks, for each code, the 128 rows from the word's first in the first column.
// Each column is recorded in steps as in a Step, but with Above already moved for
// the next column. It returns by how much the cost rose along the band's middle.
func SweepWord(isa ISA, band *Word, matches *[4][2]uint64, columns []byte, steps [][2]uint64) (rise int) {
	columns = columns[:len(steps)]
	if isa >= AVX2 {
		return len(steps) - int(sweepWordBMI(band, matches, columns, steps)>>middleBit)
	}
	pv, mv, level := band[Plus], band[Minus], uint64(0)
	for j := range steps {
		rows := &matches[columns[j]&3]
		x := rows[0]>>(j&63) | rows[1]<<1<<(^j&63) | mv
		sum := x&pv + pv
		same, notPH := sum^pv|x, (pv|x|sum)&^mv
		pv, mv = same&pv|notPH&^(same>>1), same>>1&^notPH
		steps[j] = [2]uint64{Same: same, Above: pv}
		level += same & (1 << middleBit)
	}
	*band = Word{pv, mv}
	return len(steps) - int(level>>middleBit)
}
