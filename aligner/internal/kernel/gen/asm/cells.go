package asm

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// These compute a cell in each bit, from its letters and the differences that enter
// it. They leave the new PH in pv, the new PV in ph and the new MH in unequal, and in
// differ the cells that are one more than their diagonal neighbour.

// CellsAVX512 takes MH from the letters, not from differ, which shortens the longest chain.
func CellsAVX512(pv, mv, ph, mh, unequal, differ Op) {
	VMOVDQA64(unequal, differ)
	VPTERNLOGQ(Truth(InA&^(InB|InC)), mv, mh, differ)
	VPTERNLOGQ(Truth((^InA|InB)&InC), pv, mh, unequal)
	VPTERNLOGQ(Truth(InC|InB&^InA), mv, differ, pv)
	VPANDNQ(ph, differ, mv)
	VPTERNLOGQ(Truth(InC|InB&^InA), mh, differ, ph)
}

// CellsAVX2 takes the cells with unequal letters in two parts, one in differ.
func CellsAVX2(pv, mv, ph, mh, unequal, differ Op) {
	VPOR(unequal, differ, differ)
	VPANDN(differ, mv, differ)
	VPANDN(differ, mh, differ)
	VPANDN(pv, differ, unequal)
	VPANDN(differ, pv, pv)
	VPOR(mv, pv, pv)
	VPANDN(ph, differ, mv)
	VPANDN(differ, ph, ph)
	VPOR(mh, ph, ph)
}
