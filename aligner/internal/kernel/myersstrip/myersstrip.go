// Package myersstrip sweeps a strip of rows from left to right under unit costs. The lanes of its
// three kinds of strip are skewed along an anti-diagonal, so that they do not wait for each other,
// and a sweep can stop after any call and go on later.
package myersstrip

import (
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/bases"
)

//go:generate go -C ../gen run ./myersstrip

// Rows is the most rows that a Strip holds.
const Rows = 8 * 64

// Step records one step of a Strip in kernel.Same and kernel.Above, a word for each 64 rows, the
// first row in the lowest bit.
type Step = [2][8]uint64

// State is where a Strip's sweep stands. Copying it sets a checkpoint.
type State = [4][8]uint64

// Strip sweeps up to Rows rows of any alphabet with Myers' bit-parallel
// recurrence for unit costs.
type Strip struct {
	// table marks the rows that match each code.
	table   [256][8]uint64
	State   State
	discard Step
	rows    int
	isa     kernel.ISA
}

// Load starts a sweep of rows, from a column in which each cell is one more
// than the cell above. Codes are below symbols. A row's code q matches a
// column's code t when they are equal or, given a relation, when
// relation[q*symbols+t].
func (t *Strip) Load(isa kernel.ISA, rows []byte, symbols int, relation []bool) {
	t.isa, t.rows = isa, len(rows)
	// A difference of -1 from above leaves this column as it is, whatever the
	// letter, so a lane idles harmlessly until the first column reaches it.
	t.State = State{}
	for w := range 8 {
		t.State[kernel.PV][w], t.State[kernel.MH][w] = ^uint64(0), ^uint64(0)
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
		bases.Planes(isa, planes[:], rows)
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
func (t *Strip) Lag() int { return (t.rows - 1) / 64 }

// Lead is how many codes must precede the first column given to a sweep. Their
// values matter only when the sweep is resumed.
const Lead = 32

// Sweep takes 64 steps for each element of stream, replacing the differences
// along the row above with those along the last row. The first step's column is
// columns[Lead].
func (t *Strip) Sweep(columns []byte, stream []kernel.Deltas) { t.Record(columns, stream, nil) }

// Record is Sweep that also fills trace, unless it is nil, with each step.
func (t *Strip) Record(columns []byte, stream []kernel.Deltas, trace []Step) {
	if len(stream) == 0 {
		return
	}
	columns = columns[:Lead+64*len(stream)]
	if trace != nil {
		trace = trace[:64*len(stream)]
	}
	if t.isa == kernel.Go {
		t.sweepGo(columns, stream, trace)
		return
	}
	first, stride := &t.discard, 0
	if trace != nil {
		first, stride = &trace[0], 2*8*8
	}
	routine := myersAVX2
	switch t.isa {
	case kernel.AVX512:
		routine = myersAVX512
	case kernel.NEON:
		routine = myersNEON
	default:
	}
	routine(&t.State, &t.table, &columns[Lead], &stream[0], len(stream), t.Lag(), (t.rows-1)%64, first, stride)
}

// sweepGo takes each word in turn through a block of steps. What a word puts
// out in one step enters the next word in the next step.
func (t *Strip) sweepGo(columns []byte, stream []kernel.Deltas, trace []Step) {
	lastWord, lastBit := t.Lag(), uint(t.rows-1)%64
	for b := range stream {
		var steps *[64]Step
		if trace != nil {
			steps = (*[64]Step)(trace[64*b:])
		}
		in := stream[b]
		for w := 0; w <= lastWord; w++ {
			before := kernel.Deltas{t.State[kernel.PH][w], t.State[kernel.MH][w]}
			tap := uint(63)
			if w == lastWord {
				tap = lastBit
			}
			out := t.sweepWord(w, (*[64]byte)(columns[Lead+64*b-w:]), in, tap, steps)
			stream[b] = out
			in = kernel.Deltas{before[kernel.Plus]&(1<<63) | out[kernel.Plus]>>1, before[kernel.Minus]&(1<<63) | out[kernel.Minus]>>1}
		}
	}
}

// sweepWord takes one word through 64 steps and returns the differences along
// its row tap.
func (t *Strip) sweepWord(w int, columns *[64]byte, in kernel.Deltas, tap uint, trace *[64]Step) kernel.Deltas {
	w &= 7
	pv, mv := t.State[kernel.PV][w], t.State[kernel.MV][w]
	plus, minus := in[kernel.Plus], in[kernel.Minus]
	var ph, mh uint64
	for s, code := range columns {
		x := t.table[code][w] | minus>>63 | mv
		same := (x&pv + pv) ^ pv | x
		ph, mh = mv|^(same|pv), pv&same
		phDown, mhDown := ph<<1|plus>>63, mh<<1|minus>>63
		pv, mv = mhDown|^(same|phDown), same&phDown
		plus, minus = plus<<1|ph>>(tap&63)&1, minus<<1|mh>>(tap&63)&1
		if trace != nil {
			trace[s][kernel.Same][w], trace[s][kernel.Above][w] = same, pv
		}
	}
	t.State[kernel.PV][w], t.State[kernel.MV][w], t.State[kernel.PH][w], t.State[kernel.MH][w] = pv, mv, ph, mh
	return kernel.Deltas{plus, minus}
}
