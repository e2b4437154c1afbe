package kernel

// MyersRows is the most rows that a MyersStrip holds.
const MyersRows = 8 * 64

// Deltas holds the differences along a row between 64 cells and their left
// neighbours, the leftmost in the top bit: Plus marks +1 and Minus marks -1.
type Deltas = [2]uint64

// The halves of Deltas.
const (
	Plus = iota
	Minus
)

// Step records one step of a MyersStrip, a word for each 64 rows, the first row in the
// lowest bit: Same marks the cells that equal their diagonal neighbour, and
// Above those that are one more than the cell above.
type Step = [2][8]uint64

// The halves of Step.
const (
	Same = iota
	Above
)

// The rows of a Myers state: the vertical differences in each word's current
// column, then the horizontal ones, whose top bits enter the next word.
const (
	rowPV = iota
	rowMV
	rowPH
	rowMH
)

// MyersState is where a MyersStrip's sweep stands. Copying it sets a checkpoint.
type MyersState = [4][8]uint64

// MyersStrip sweeps up to MyersRows rows of any alphabet with Myers' bit-parallel
// recurrence for unit costs.
type MyersStrip struct {
	// table marks the rows that match each code.
	table   [256][8]uint64
	State   MyersState
	discard Step
	rows    int
	isa     ISA
}

// Load starts a sweep of rows, from a column in which each cell is one more
// than the cell above. Codes are below symbols. A row's code q matches a
// column's code t when they are equal or, given a relation, when
// relation[q*symbols+t].
func (t *MyersStrip) Load(isa ISA, rows []byte, symbols int, relation []bool) {
	t.isa, t.rows = isa, len(rows)
	// A difference of -1 from above leaves this column as it is, whatever the
	// letter, so a lane idles harmlessly until the first column reaches it.
	t.State = MyersState{}
	for w := range 8 {
		t.State[rowPV][w], t.State[rowMH][w] = ^uint64(0), ^uint64(0)
	}
	clear(t.table[:symbols])
	switch {
	case relation != nil:
		for r, q := range rows {
			for code, matches := range relation[int(q)*symbols:][:symbols] {
				if matches {
					t.table[code][r/64] |= 1 << (r % 64)
				}
			}
		}
	case symbols <= 4:
		var planes [8][2]uint64
		BasePlanes(isa, planes[:], rows)
		for w, p := range &planes {
			t.table[0][w], t.table[1][w], t.table[2][w], t.table[3][w] = ^p[0]&^p[1], p[0]&^p[1], ^p[0]&p[1], p[0]&p[1]
		}
	default:
		for r, q := range rows {
			t.table[q][uint(r)/64%8] |= 1 << (uint(r) % 64)
		}
	}
}

// Lag is how many steps the last row runs behind the first. Until it starts,
// the sweep puts out differences of -1.
func (t *MyersStrip) Lag() int { return (t.rows - 1) / 64 }

// Lead is how many codes must precede the first column given to a sweep. Their
// values matter only when the sweep is resumed.
const Lead = 32

// Sweep takes 64 steps for each element of stream, replacing the differences
// along the row above with those along the last row. The first step's column is
// columns[Lead].
func (t *MyersStrip) Sweep(columns []byte, stream []Deltas) { t.Record(columns, stream, nil) }

// Record is Sweep that also fills trace, unless it is nil, with each step.
func (t *MyersStrip) Record(columns []byte, stream []Deltas, trace []Step) {
	if len(stream) == 0 {
		return
	}
	columns = columns[:Lead+64*len(stream)]
	if trace != nil {
		trace = trace[:64*len(stream)]
	}
	if t.isa == Go {
		t.sweepGo(columns, stream, trace)
		return
	}
	first, stride := &t.discard, 0
	if trace != nil {
		first, stride = &trace[0], 2*8*8
	}
	t.sweepVector(&columns[Lead], stream, first, stride)
}

// sweepGo takes each word in turn through a block of steps. What a word puts
// out in one step enters the next word in the next step.
func (t *MyersStrip) sweepGo(columns []byte, stream []Deltas, trace []Step) {
	lastWord, lastBit := t.Lag(), uint(t.rows-1)%64
	for b := range stream {
		var steps *[64]Step
		if trace != nil {
			steps = (*[64]Step)(trace[64*b:])
		}
		in := stream[b]
		for w := 0; w <= lastWord; w++ {
			before := Deltas{t.State[rowPH][w], t.State[rowMH][w]}
			tap := uint(63)
			if w == lastWord {
				tap = lastBit
			}
			out := t.sweepWord(w, (*[64]byte)(columns[Lead+64*b-w:]), in, tap, steps)
			stream[b] = out
			in = Deltas{before[Plus]&(1<<63) | out[Plus]>>1, before[Minus]&(1<<63) | out[Minus]>>1}
		}
	}
}

// sweepWord takes one word through 64 steps and returns the differences along
// its row tap.
func (t *MyersStrip) sweepWord(w int, columns *[64]byte, in Deltas, tap uint, trace *[64]Step) Deltas {
	w &= 7
	pv, mv := t.State[rowPV][w], t.State[rowMV][w]
	plus, minus := in[Plus], in[Minus]
	var ph, mh uint64
	for s, code := range columns {
		x := t.table[code][w] | minus>>63 | mv
		same := (x&pv + pv) ^ pv | x
		ph, mh = mv|^(same|pv), pv&same
		phDown, mhDown := ph<<1|plus>>63, mh<<1|minus>>63
		pv, mv = mhDown|^(same|phDown), same&phDown
		plus, minus = plus<<1|ph>>(tap&63)&1, minus<<1|mh>>(tap&63)&1
		if trace != nil {
			trace[s][Same][w], trace[s][Above][w] = same, pv
		}
	}
	t.State[rowPV][w], t.State[rowMV][w], t.State[rowPH][w], t.State[rowMH][w] = pv, mv, ph, mh
	return Deltas{plus, minus}
}
