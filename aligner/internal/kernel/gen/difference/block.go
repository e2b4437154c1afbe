package main

import "slices"

// An opcode is a vector operation that every machine has. Lanes are signed.
type opcode int

const (
	load opcode = iota
	store
	// storeFirst stores lane 0 alone.
	storeFirst
	add
	subtract
	subtractSaturating
	// excess is unsigned subtraction that stops at 0.
	excess
	maximum
	or
	// lookUp indexes the 16 bytes of its first operand by the second.
	lookUp
	// raise moves the low byte of a lane of two to the high one.
	raise
	// blend takes the second operand where the third is all ones, and else the first.
	blend
	// straddle moves the first operand down by 16 bytes, and fills up from the second.
	straddle
	// shift moves each 16 bytes of the first operand down by a lane, and fills up from
	// those of the second.
	shift
	// signs notes whether any lane is negative.
	signs
)

// A pointer is a general register.
type pointer int

// A value is in a vector register or, if that is 0, in memory. Registers count from 1,
// and are virtual until a block is allocated. The zero value is no operand.
type value struct {
	register int
	base     pointer
	offset   int
}

func (p pointer) at(offset int) value { return value{base: p, offset: offset} }

type instruction struct {
	opcode
	out value
	in  [3]value
}

// A block is straight-line code in the making.
type block struct {
	machine *machine
	// resident lists the places in memory that live in the first registers instead.
	resident     []value
	instructions []instruction
	temporaries  int
}

func (b *block) temporary() value {
	b.temporaries++
	return value{register: len(b.resident) + b.temporaries}
}

// place returns where a value lives.
func (b *block) place(v value) value {
	if i := slices.Index(b.resident, v); i >= 0 {
		return value{register: i + 1}
	}
	return v
}

// fetch returns a value in a register.
func (b *block) fetch(v value) value {
	if v = b.place(v); v.register != 0 || v == (value{}) {
		return v
	}
	out := b.temporary()
	b.instructions = append(b.instructions, instruction{load, out, [3]value{v}})
	return out
}

// put stores a value, or its first lane, in memory.
func (b *block) put(op opcode, out, v value) {
	v = b.fetch(v)
	b.instructions = append(b.instructions, instruction{op, out, [3]value{v}})
}

// set computes a value into out, and returns the register that holds it.
func (b *block) set(out value, op opcode, operands ...value) value {
	var in [3]value
	for i, operand := range operands {
		if in[i] = b.place(operand); i != 1 || !b.machine.readsMemory(op) {
			in[i] = b.fetch(operand)
		}
	}
	result := b.place(out)
	if result.register == 0 {
		result = b.temporary()
		defer b.put(store, out, result)
	}
	b.instructions = append(b.instructions, instruction{op, result, in})
	return result
}

func (b *block) do(op opcode, operands ...value) value { return b.set(b.temporary(), op, operands...) }

// allocate returns the instructions with real registers, or false if there are too few.
func (b *block) allocate() ([]instruction, bool) {
	lastUse := map[int]int{}
	for i, instruction := range b.instructions {
		lastUse[instruction.out.register] = i
		for _, in := range instruction.in {
			lastUse[in.register] = i
		}
	}
	var free []int
	for register := b.machine.registers; register > len(b.resident); register-- {
		free = append(free, register)
	}
	assigned, allocated := map[int]int{}, slices.Clone(b.instructions)
	for i := range allocated {
		for j := range allocated[i].in {
			if in := &allocated[i].in[j]; in.register > len(b.resident) {
				virtual := in.register
				if in.register = assigned[virtual]; lastUse[virtual] == i && !slices.Contains(free, in.register) {
					free = append(free, in.register)
				}
			}
		}
		if out := &allocated[i].out; out.register > len(b.resident) {
			if len(free) == 0 {
				return nil, false
			}
			virtual := out.register
			if out.register, assigned[virtual] = free[len(free)-1], free[len(free)-1]; lastUse[virtual] > i {
				free = free[:len(free)-1]
			}
		}
	}
	return allocated, true
}

// A loop is the vector code of a routine.
type loop struct {
	// enter loads the resident values, and leave stores them.
	enter, leave []instruction
	blocks       [][]instruction
}

// fit builds the blocks of a loop with as many as possible of the first wishes resident.
func (m *machine) fit(wishes []value, builders ...func(*block)) loop {
	resident := wishes[:min(len(wishes), m.registers)]
	var l loop
	for _, build := range builders {
		b := block{machine: m, resident: resident}
		build(&b)
		allocated, ok := b.allocate()
		if !ok {
			return m.fit(resident[:len(resident)-1], builders...)
		}
		l.blocks = append(l.blocks, allocated)
	}
	for i, place := range resident {
		register := value{register: i + 1}
		l.enter = append(l.enter, instruction{load, register, [3]value{place}})
		if slices.ContainsFunc(l.blocks[0], func(i instruction) bool { return i.out == register }) {
			l.leave = append(l.leave, instruction{store, place, [3]value{register}})
		}
	}
	return l
}
