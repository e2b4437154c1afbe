package main

import "slices"

// The arguments of a sweep, in order.
const (
	strip pointer = iota + 1
	rowAcross
	rowFirst
	rowSecond
	trace
	source0
	source1
	source2
	source3
)

var sweepPointers = []string{"strip", "across", "first", "second", "trace", "source0", "source1", "source2", "source3"}

const sweepSignature = "(strip, across, first, second, trace, source0, source1, source2, source3 *byte, steps int) int"

// The fields of a Strip that have a lane for each row, in order.
const (
	down = iota
	across
	deletion
	_
	insertion
	_
	height
	peak
	lifted
	query
	fields
)

// The constants that follow them.
const (
	open = iota
	_
	extend
	_
	table
	halves
)

// sweep is one variant of Strip.Sweep.
type sweep struct {
	*machine
	keys, twoPiece, local bool
}

func (s sweep) name() string {
	return when(s.keys, "keys") + when(!s.keys, "scores") + when(s.twoPiece, "TwoPiece") + when(s.local, "Local") + s.suffix()
}

func (s sweep) pieces() int {
	if s.twoPiece {
		return 2
	}
	return 1
}

func (s sweep) field(field, vector, part int) value {
	return strip.at(field*doubleRows*s.lane + s.offset(vector, part))
}

func (s sweep) constant(number int) value { return strip.at((fields*doubleRows + 64*number) * s.lane) }

// falling lists the fields that pass from a row to the one below, in the order of a Row.
func (s sweep) falling() []int { return []int{across, insertion, insertion + 1}[:1+s.pieces()] }

// wishes ranks what gains from living in a register. A value that stays in its row is
// needed again in the next step, so a trip through memory delays every step. One that
// falls through the vectors delays only one step in four for each that is in memory.
func (s sweep) wishes() (wishes []value) {
	wish := func(vector int, fields ...int) {
		for _, field := range fields {
			for part := range s.parts() {
				wishes = append(wishes, s.field(field, vector, part))
			}
		}
	}
	inRows := func(fields ...int) {
		for _, field := range fields {
			for vector := range vectors {
				wish(vector, field)
			}
		}
	}
	constants := []value{s.constant(open)}
	if s.twoPiece || s.local {
		constants = append(constants, s.constant(extend))
	}
	if s.twoPiece {
		constants = append(constants, s.constant(open+1))
	}
	if s.twoPiece && s.local {
		constants = append(constants, s.constant(extend+1))
	}
	if s.keys && s.lane == 1 {
		constants = append(constants, s.constant(table))
	} else if s.keys {
		constants = append(constants, s.constant(halves), s.constant(halves+1))
	}
	if s.twoPiece || s.local || s.parts() > 1 {
		wishes, constants = constants, nil
	}
	inRows(down, deletion)
	if s.twoPiece {
		inRows(deletion + 1)
	}
	for _, vector := range []int{2, 1, 0, 3} {
		wish(vector, s.falling()...)
	}
	wishes = append(wishes, constants...)
	if s.keys {
		inRows(query)
	}
	return slices.Clip(wishes)
}

func (s sweep) loop() loop { return s.fit(s.wishes(), s.step, s.record) }

// step goes up the vectors, so that each finds the one above as the last step left it.
// The first takes from the last, shifted by a lane.
func (s sweep) step(b *block) {
	var heights value
	for part := range s.parts() {
		var top [3]value
		for i, field := range s.falling() {
			own, next := b.fetch(s.field(field, vectors-1, part)), (rowAcross + pointer(i)).at(0)
			if part+1 < s.parts() {
				next = s.field(field, vectors-1, part+1)
			}
			if s.size > 16 {
				next = b.do(straddle, own, next)
			}
			top[i] = b.do(shift, own, next)
		}
		for vector := vectors - 1; vector >= 0; vector-- {
			above := top
			for i, field := range s.falling() {
				if vector > 0 {
					above[i] = b.fetch(s.field(field, vector-1, part))
				}
			}
			rise := s.cell(b, vector, part, above)
			if !s.local {
				continue
			}
			own := b.set(s.field(height, vector, part), add, rise, s.field(height, vector, part))
			b.set(s.field(peak, vector, part), maximum, own, s.field(peak, vector, part))
			if heights != (value{}) {
				own = b.do(or, own, heights)
			}
			heights = own
		}
	}
	if s.local {
		b.do(signs, heights)
	}
}

// score returns that of pairing the letters of each cell of a register.
func (s sweep) score(b *block, vector, part int) value {
	if !s.keys {
		return source0.at(s.offset(vector, part))
	}
	entry := b.do(excess, (source0 + pointer(vector)).at(s.offset(0, part)), s.field(query, vector, part))
	if s.lane == 1 {
		return b.do(lookUp, s.constant(table), entry)
	}
	return b.do(add, b.do(raise, b.do(lookUp, s.constant(halves+1), entry)), b.do(lookUp, s.constant(halves), entry))
}

// cell computes the cells of one register, and returns their Across.
func (s sweep) cell(b *block, vector, part int, above [3]value) value {
	own := func(field int) value { return s.field(field, vector, part) }
	// The last row hands its results to the Row.
	fall := func(i int, op opcode, operands ...value) value {
		result := b.set(own(s.falling()[i]), op, operands...)
		if vector == vectors-1 && part == 0 {
			b.put(storeFirst, (rowAcross + pointer(i)).at((1-s.rows)*s.lane), result)
		}
		return result
	}
	best := s.score(b, vector, part)
	left := b.fetch(own(down))
	if s.local {
		best = b.do(maximum, b.do(subtractSaturating, left, b.do(or, own(height), own(lifted))), best)
	}
	var deletions [2]value
	for piece := range s.pieces() {
		deletions[piece] = b.fetch(own(deletion + piece))
		best = b.do(maximum, deletions[piece], best)
	}
	if s.twoPiece {
		best = b.do(maximum, best, b.do(maximum, above[1], above[2]))
	} else {
		best = b.do(maximum, best, above[1])
	}
	for piece := range s.pieces() {
		opened := b.do(subtractSaturating, best, s.constant(open+piece))
		charged := func(neighbour value) value {
			if s.local || piece+1 < s.pieces() {
				return b.do(add, neighbour, s.constant(extend+piece))
			}
			return neighbour
		}
		fall(1+piece, subtract, b.do(maximum, above[1+piece], opened), charged(left))
		b.set(own(deletion+piece), subtract, b.do(maximum, deletions[piece], opened), charged(above[0]))
	}
	rise := fall(0, subtract, best, left)
	b.set(own(down), subtract, best, above[0])
	return rise
}

// record adds a step to the trace.
func (s sweep) record(b *block) {
	for vector := range vectors {
		for part := range s.parts() {
			offset := s.offset(vector, part)
			b.set(trace.at(s.stepBytes()+offset), add, s.field(across, vector, part), trace.at(offset))
		}
	}
}
