//go:build !noasm

// Not generated, since avo emits only amd64. The twin is Myers.scanLane.

#include "textflag.h"

// Stream s keeps its table in Rs and the end of its text in R(4+s). R8 is the offsets, R9
// counts the steps up to zero, R10 is the signs and R11 the next hit. V31 is all ones.

#define START(table, end, up, down, excess) \
	ADD  R9, end;                       \
	VLD1 (table), [up.B16, excess.B16]; \
	VEOR V31.B16, V31.B16, down.B16

// V16 is the rows that equal their diagonal, V18 those that rise and V19 those that fall.
#define STEP(T, top, table, end, up, down, excess) \
	MOVBU (end)(R9), R12;             \
	MOVWU (R8)(R12<<2), R12;          \
	ADD   table, R12;                 \
	VLD1  (R12), [V16.B16];           \
	VAND  up.B16, V16.B16, V17.B16;   \
	VADD  up.T, V17.T, V17.T;         \
	VEOR  up.B16, V17.B16, V17.B16;   \
	VORR  down.B16, V16.B16, V16.B16; \
	VORR  V17.B16, V16.B16, V16.B16;  \
	VAND  up.B16, V16.B16, V19.B16;   \
	VORR  up.B16, V16.B16, V18.B16;   \
	VEOR  V31.B16, V18.B16, V18.B16;  \
	VORR  down.B16, V18.B16, V18.B16; \
	VUSRA $top, V18.T, excess.T;      \
	VUSHR $top, V19.T, V17.T;         \
	VSUB  V17.T, excess.T, excess.T;  \
	VADD  V18.T, V18.T, V18.T;        \
	VADD  V19.T, V19.T, V19.T;        \
	VAND  V18.B16, V16.B16, down.B16; \
	VORR  V18.B16, V16.B16, V16.B16;  \
	VEOR  V31.B16, V16.B16, V16.B16;  \
	VORR  V19.B16, V16.B16, up.B16

// Multiplying by R14 gathers the lowest bit of each byte in the top byte.
#define SIGNS(excess) \
	VUSHR  $7, excess.B16, V16.B16; \
	VMOV   V16.D[0], R12;           \
	VMOV   V16.D[1], R13;           \
	MUL    R14, R12;                \
	MUL    R14, R13;                \
	LSR    $56, R12;                \
	LSR    $56, R13;                \
	ORR    R13<<8, R12;             \
	AND    R10, R12;                \
	MOVD.P R12, 8(R11)

#define MYERS(T, top) \
	MOVD   tables_0+0(FP), R0;        \
	MOVD   tables_1+8(FP), R1;        \
	MOVD   tables_2+16(FP), R2;       \
	MOVD   tables_3+24(FP), R3;       \
	MOVD   texts_0+32(FP), R4;        \
	MOVD   texts_1+40(FP), R5;        \
	MOVD   texts_2+48(FP), R6;        \
	MOVD   texts_3+56(FP), R7;        \
	MOVD   offsets+64(FP), R8;        \
	MOVD   steps+72(FP), R9;          \
	MOVD   signs+80(FP), R10;         \
	MOVD   hits+88(FP), R11;          \
	MOVD   $0x0102040810204080, R14;  \
	VMOVI  $255, V31.B16;             \
	START(R0, R4, V0, V8, V1);        \
	START(R1, R5, V2, V9, V3);        \
	START(R2, R6, V4, V10, V5);       \
	START(R3, R7, V6, V11, V7);       \
	NEG    R9, R9;                    \
step:                                 \
	STEP(T, top, R0, R4, V0, V8, V1); \
	STEP(T, top, R1, R5, V2, V9, V3); \
	STEP(T, top, R2, R6, V4, V10, V5); \
	STEP(T, top, R3, R7, V6, V11, V7); \
	VORR   V1.B16, V3.B16, V16.B16;   \
	VORR   V5.B16, V7.B16, V17.B16;   \
	VORR   V17.B16, V16.B16, V16.B16; \
	VUSHR  $top, V16.T, V16.T;        \
	VADDP  V16.D2, V16.D2, V16.D2;    \
	VMOV   V16.D[0], R12;             \
	CBZ    R12, next;                 \
	MOVD.P R9, 8(R11);                \
	SIGNS(V1);                        \
	SIGNS(V3);                        \
	SIGNS(V5);                        \
	SIGNS(V7);                        \
next:                                 \
	ADD    $1, R9;                    \
	CBNZ   R9, step;                  \
	MOVD   hits+88(FP), R12;          \
	SUB    R12, R11

TEXT ·myers16NEON(SB), NOSPLIT, $0-104
	MYERS(H8, 15)
	MOVD R11, written+96(FP)
	RET

TEXT ·myers32NEON(SB), NOSPLIT, $0-104
	MYERS(S4, 31)
	MOVD R11, written+96(FP)
	RET

TEXT ·myers64NEON(SB), NOSPLIT, $0-104
	MYERS(D2, 63)
	MOVD R11, written+96(FP)
	RET
