//go:build !noasm

package kernel

func (t *MyersStrip) sweepVector(columns *byte, stream []Deltas, trace *Step, stride int) {
	routine := myersAVX2
	if t.isa == AVX512 {
		routine = myersAVX512
	}
	routine(&t.State, &t.table, columns, &stream[0], len(stream), t.Lag(), (t.rows-1)%64, trace, stride)
}

func sweepBitSlicedVector(d *BitSlicedStrip, columns []byte, in []Deltas, out *Deltas) {
	routine := sweepBitSlicedAVX2
	if d.isa == AVX512 {
		routine = sweepBitSlicedAVX512
	} else if none := ([8]uint64{}); d.moving[0][4] == none && d.moving[1][4] == none && CodeBits(columns) <= 2 {
		routine = sweepBitSlicedBasesAVX2
	}
	routine(&d.rows, &d.moving, &columns[0], &in[0], out, len(in))
}

// frontierRoutines is indexed by how many AVX-512 vectors a frontier fills, less one.
var frontierRoutines = [...]func(frontier, query0, target0, query1, target1, query2, target2 *byte, width, count int) int{
	sweepAntiDiagonals1AVX512, sweepAntiDiagonals2AVX512, sweepAntiDiagonals3AVX512, sweepAntiDiagonalsAVX512,
}

func sweepAntiDiagonalsVector(isa ISA, in *frontierInputs, width, count int) int {
	routine := sweepAntiDiagonalsAVX2
	switch {
	case in.query[2] != nil && isa == AVX512:
		routine = sweepAntiDiagonalsEightCodesAVX512
	case in.query[2] != nil:
		routine = sweepAntiDiagonalsEightCodesAVX2
	case isa == AVX512:
		routine = frontierRoutines[min((width-1)/(2*FrontierUnit), len(frontierRoutines)-1)]
	}
	return routine(in.frontier, in.query[0], in.target[0], in.query[1], in.target[1], in.query[2], in.target[2], width, count)
}

func recordAntiDiagonalsVector(isa ISA, in *frontierInputs, width int, trace *FrontierTrace) {
	routine := recordAntiDiagonalsAVX2
	switch {
	case in.query[2] != nil && isa == AVX512:
		routine = recordAntiDiagonalsEightCodesAVX512
	case in.query[2] != nil:
		routine = recordAntiDiagonalsEightCodesAVX2
	case isa == AVX512:
		routine = recordAntiDiagonalsAVX512
	}
	routine(in.frontier, in.query[0], in.target[0], in.query[1], in.target[1], in.query[2], in.target[2], width, trace)
}

func sweepWordVector(isa ISA, rows, columns *byte, steps [][2]uint64, pv, mv uint64) {
	if isa == AVX512 {
		wordBandAVX512(rows, columns, &steps[0], len(steps), pv, mv)
		return
	}
	wordBandAVX2(rows, columns, &steps[0], len(steps), pv, mv)
}

func walkVector(kind layout, state *[4]int, query, target *byte, record *uint64, first, top int, ops *uint32) int {
	return walkRoutines[kind](state, query, target, record, first, top, ops)
}

var walkRoutines = [...]func(state *[4]int, query, target *byte, record *uint64, first, top int, ops *uint32) int{
	inMyers: walkMyersAVX2, inWord: walkWordAVX2, inAntiDiagonals: walkAntiDiagonalsAVX2, inWavefronts: walkWavefrontsAVX2,
}

func screenVector(r Rolling, codes []byte, end uint32, filter *uint64, bits uint64, hits *Hit) int {
	const cacheBits = 8 * 2 << 20
	if bits > cacheBits && cap(codes) >= len(codes)+Overrun {
		return screenFetchingAVX2(r.State, r.Shift, r.Factor, &codes[0], len(codes), end, filter, bits, hits)
	}
	return screenAVX2(r.State, r.Shift, r.Factor, &codes[0], len(codes), end, filter, bits, hits)
}

func slideVector(query, target *byte, wavefront *int32, count, diagonal, rows, cols int) int {
	return slideAVX2(query, target, wavefront, count, diagonal, rows, cols)
}

func wavefrontsVector(query, target *byte, old *int32, rows, cols, cost, until, furthest int) (int, int) {
	return wavefrontsAVX2(query, target, old, rows, cols, cost, until, furthest)
}

func firstWavefrontsVector(query, target *byte, wavefronts *int32, rows, cols, until int) (int, int) {
	return firstWavefrontsAVX512(query, target, wavefronts, rows, cols, until)
}

func encodeBasesVector(codes, letters []byte) bool {
	return encodeBasesAVX2(&codes[0], &letters[0], len(letters))
}

func basePlanesVector(planes [][2]uint64, codes []byte) {
	basePlanesAVX2(&planes[0], &codes[0], len(planes))
}
