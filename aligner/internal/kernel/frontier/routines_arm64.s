//go:build !noasm

// Not generated, since avo emits only amd64. The twin is Series.Sweep.

#include "textflag.h"

#define FRONTIER R0
#define QUERY0 R1
#define QUERY1 R2
#define TARGET0 R3
#define TARGET1 R4
#define WIDTH R5
#define COUNT R6
#define STRIDE R7
#define OFFSET R8
#define AT R9
#define RISE R10
#define LEVEL R11

// Four words are taken at once. V0-V7 and V8-V15 each hold two of PV, MV, PH, MH and
// the four planes. V16-V20 and V21-V25 are their spares, the first being the cells
// that are one more than their diagonal neighbour. V28-V30 are byte orders.

DATA frontierOrders<>+0(SB)/8, $0x0706050403020100
DATA frontierOrders<>+8(SB)/8, $0x0d0c0b0a09080706
DATA frontierOrders<>+16(SB)/8, $0x0b0a070605040302
DATA frontierOrders<>+24(SB)/8, $0x151413120f0e0d0c
DATA frontierOrders<>+32(SB)/8, $0x1f1e1d1c1b1a1716
DATA frontierOrders<>+40(SB)/8, $0
GLOBL frontierOrders<>(SB), RODATA|NOPTR, $48

#define SPREAD(from, first, second) \
	FMOVQ (from), F26                    \
	FMOVQ 12(from), F27                  \
	VTBL  V28.B16, [V26.B16], first.B16  \
	VTBL  V28.B16, [V27.B16], second.B16

#define ARRAY(first, second) \
	SPREAD(AT, first, second) \
	ADD STRIDE, AT

#define PLANE(plane, first, second) \
	ADD OFFSET, plane, R12 \
	SPREAD(R12, first, second)

#define PACK(first, second) \
	VMOV  first.B16, V26.B16                    \
	VMOV  second.B16, V27.B16                   \
	VTBL  V29.B16, [V26.B16, V27.B16], V16.B16 \
	VTBL  V30.B16, [V26.B16, V27.B16], V17.B16 \
	FMOVQ F16, 1(AT)                            \
	FMOVD F17, 17(AT)                           \
	ADD   STRIDE, AT

// V31 is zero, so VBIT clears the bits of its mask.
#define STEP(pv, mv, ph, mh, q0, q1, t0, t1, differ, a, b, x, y) \
	VEOR q0.B16, t0.B16, differ.B16    \
	VEOR q1.B16, t1.B16, a.B16         \
	VORR a.B16, differ.B16, differ.B16 \
	VBIT mv.B16, V31.B16, differ.B16   \
	VBIT mh.B16, V31.B16, differ.B16   \
	VAND pv.B16, differ.B16, a.B16     \
	VAND ph.B16, differ.B16, b.B16     \
	VEOR a.B16, differ.B16, x.B16      \
	VEOR b.B16, differ.B16, y.B16      \
	VEOR pv.B16, a.B16, a.B16          \
	VORR mv.B16, x.B16, x.B16          \
	VEOR ph.B16, b.B16, mv.B16         \
	VORR mh.B16, y.B16, pv.B16         \
	VADD a.D2, a.D2, mh.D2             \
	VADD x.D2, x.D2, ph.D2             \
	VADD t0.D2, t0.D2, t0.D2           \
	VADD t1.D2, t1.D2, t1.D2

#define STEPS \
	STEP(V0, V1, V2, V3, V4, V5, V6, V7, V16, V17, V18, V19, V20) \
	STEP(V8, V9, V10, V11, V12, V13, V14, V15, V21, V22, V23, V24, V25)

#define ENDS(above, below) \
	MOVB above, (AT)   \
	ADD  STRIDE, AT    \
	MOVB below, -1(AT)

// func sweepAntiDiagonalsNEON(frontier, query0, query1, target0, target1 *byte, width, count int) (rise int)
TEXT ·sweepAntiDiagonalsNEON(SB), NOSPLIT, $0-64
	MOVD  frontier+0(FP), FRONTIER
	MOVD  query0+8(FP), QUERY0
	MOVD  query1+16(FP), QUERY1
	MOVD  target0+24(FP), TARGET0
	MOVD  target1+32(FP), TARGET1
	MOVD  width+40(FP), WIDTH
	MOVD  count+48(FP), COUNT
	MOVD  $frontierOrders<>(SB), R12
	VLD1  (R12), [V28.B16, V29.B16, V30.B16]
	VMOVI $0, V31.B16
	ADD   $2, WIDTH, STRIDE
	MOVD  ZR, RISE

frontier:
	MOVD WIDTH, OFFSET

words:
	SUB  $24, OFFSET
	ADD  OFFSET, FRONTIER, AT
	ARRAY(V0, V8)
	ARRAY(V1, V9)
	ARRAY(V2, V10)
	ARRAY(V3, V11)
	PLANE(QUERY0, V4, V12)
	PLANE(QUERY1, V5, V13)
	PLANE(TARGET0, V6, V14)
	PLANE(TARGET1, V7, V15)
	MOVD ZR, LEVEL
	MOVD $8, R13

steps:
	STEPS
	STEPS
	VMOV V16.D[0], R12
	LSR  R13, R12
	AND  $1, R12
	ADD  R12, LEVEL
	ADD  $1, R13
	TBZ  $4, R13, steps

	PACK(V0, V8)
	PACK(V1, V9)
	PACK(V2, V10)
	PACK(V3, V11)
	CBNZ OFFSET, words

	// The top words came last, so LEVEL is theirs.
	ADD  LEVEL, RISE
	ADD  STRIDE<<2, FRONTIER
	MOVD FRONTIER, AT
	MOVD $0xFF, R12
	ENDS(ZR, R12)
	ENDS(R12, ZR)
	ENDS(R12, ZR)
	ENDS(ZR, R12)
	ADD  $1, QUERY0
	ADD  $1, QUERY1
	SUB  $1, TARGET0
	SUB  $1, TARGET1
	SUB  $1, COUNT
	CBNZ COUNT, frontier

	MOVD RISE, rise+56(FP)
	RET
