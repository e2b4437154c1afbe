//go:build !noasm

// Not generated, since avo emits only amd64. The twin is Strip.sweepGo.

#include "textflag.h"

#define CARRIES R0 // the state's rows PH and MH
#define TABLE R1
#define COLUMNS R2
#define STREAM R3
#define BLOCKS R4
#define TAP R5 // the last word's PH in the state
#define LASTBIT R6
#define TRACE R7
#define STRIDE R8
#define PLUS R9
#define MINUS R10
#define OUTPLUS R11
#define OUTMINUS R12
#define STEPS R13

// V0-V3 hold PV, V4-V7 MV, V8-V11 PH and V12-V15 MH, two words each. V16-V19
// receive the cells that equal their diagonal neighbour. V20 and V21 hold the
// differences that enter the first word, and V31 is all ones.

// WORDS steps words w and w+1, which take their carries from the words before.
#define WORDS(w, pv, mv, ph, mh, same, phBefore, mhBefore) \
	MOVBU -(w)(COLUMNS), R14             \
	MOVBU -(w+1)(COLUMNS), R15           \
	ADD   R14<<6, TABLE, R14             \
	ADD   R15<<6, TABLE, R15             \
	FMOVD (8*w)(R14), F24                \
	ADD   $(8*w+8), R15                  \
	VLD1  (R15), V24.D[1]                \
	VEXT  $8, ph.B16, phBefore.B16, V22.B16 \
	VEXT  $8, mh.B16, mhBefore.B16, V23.B16 \
	VUSHR $63, V22.D2, V22.D2            \
	VUSHR $63, V23.D2, V23.D2            \
	VORR  mv.B16, V24.B16, V24.B16       \
	VORR  V23.B16, V24.B16, V24.B16      \
	VAND  pv.B16, V24.B16, same.B16      \
	VADD  pv.D2, same.D2, same.D2        \
	VEOR  pv.B16, same.B16, same.B16     \
	VORR  V24.B16, same.B16, same.B16    \
	VAND  pv.B16, same.B16, mh.B16       \
	VORR  pv.B16, same.B16, ph.B16       \
	VEOR  V31.B16, ph.B16, ph.B16        \
	VORR  mv.B16, ph.B16, ph.B16         \
	VSLI  $1, ph.D2, V22.D2              \
	VSLI  $1, mh.D2, V23.D2              \
	VAND  same.B16, V22.B16, mv.B16      \
	VORR  same.B16, V22.B16, pv.B16      \
	VEOR  V31.B16, pv.B16, pv.B16        \
	VORR  V23.B16, pv.B16, pv.B16

// SHIFTOUT appends the last row's bit of a carry to out.
#define SHIFTOUT(offset, out) \
	MOVD offset(TAP), R14 \
	LSR  LASTBIT, R14     \
	AND  $1, R14          \
	ORR  out<<1, R14, out

// func myersNEON(state *MyersState, table *[256][8]uint64, columns *byte, stream *Deltas, blocks, lastWord, lastBit int, trace *Step, stride int)
TEXT ·myersNEON(SB), NOSPLIT, $0-72
	MOVD   state+0(FP), CARRIES
	MOVD   table+8(FP), TABLE
	MOVD   columns+16(FP), COLUMNS
	MOVD   stream+24(FP), STREAM
	MOVD   blocks+32(FP), BLOCKS
	MOVD   lastWord+40(FP), TAP
	MOVD   lastBit+48(FP), LASTBIT
	MOVD   trace+56(FP), TRACE
	MOVD   stride+64(FP), STRIDE
	VLD1.P 64(CARRIES), [V0.D2, V1.D2, V2.D2, V3.D2]
	VLD1.P 64(CARRIES), [V4.D2, V5.D2, V6.D2, V7.D2]
	ADD    $64, CARRIES, R16
	VLD1   (CARRIES), [V8.D2, V9.D2, V10.D2, V11.D2]
	VLD1   (R16), [V12.D2, V13.D2, V14.D2, V15.D2]
	ADD    TAP<<3, CARRIES, TAP
	VMOVI  $255, V31.B16

block:
	LDP  (STREAM), (PLUS, MINUS)
	MOVD $64, STEPS

step:
	VDUP PLUS, V20.D2
	VDUP MINUS, V21.D2
	WORDS(6, V3, V7, V11, V15, V19, V10, V14)
	WORDS(4, V2, V6, V10, V14, V18, V9, V13)
	WORDS(2, V1, V5, V9, V13, V17, V8, V12)
	WORDS(0, V0, V4, V8, V12, V16, V20, V21)
	VST1 [V8.D2, V9.D2, V10.D2, V11.D2], (CARRIES)
	VST1 [V12.D2, V13.D2, V14.D2, V15.D2], (R16)
	ADD  $64, TRACE, R14
	VST1 [V16.D2, V17.D2, V18.D2, V19.D2], (TRACE)
	VST1 [V0.D2, V1.D2, V2.D2, V3.D2], (R14)
	SHIFTOUT(0, OUTPLUS)
	SHIFTOUT(64, OUTMINUS)
	LSL  $1, PLUS
	LSL  $1, MINUS
	ADD  $1, COLUMNS
	ADD  STRIDE, TRACE
	SUB  $1, STEPS
	CBNZ STEPS, step

	STP.P (OUTPLUS, OUTMINUS), 16(STREAM)
	SUB   $1, BLOCKS
	CBNZ  BLOCKS, block

	SUB    $128, CARRIES
	VST1.P [V0.D2, V1.D2, V2.D2, V3.D2], 64(CARRIES)
	VST1   [V4.D2, V5.D2, V6.D2, V7.D2], (CARRIES)
	RET
