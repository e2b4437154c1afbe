//go:build !noasm

// Not generated, since avo emits only amd64. The twin is Gotoh.sweepColumn.

#include "textflag.h"

// The assembler lacks these instructions. size is 0, 1 or 2 for lanes of 8, 16 or 32 bits,
// and the other arguments number registers: d becomes a + b, a - b or the greater, signed and
// saturating, or a copy of general register r in every lane.
#define SQADD(size, a, b, d) WORD $(0x4E200C00 | (size)<<22 | (b)<<16 | (a)<<5 | (d))
#define SQSUB(size, a, b, d) WORD $(0x4E202C00 | (size)<<22 | (b)<<16 | (a)<<5 | (d))
#define SMAX(size, a, b, d) WORD $(0x4E206400 | (size)<<22 | (b)<<16 | (a)<<5 | (d))
#define REPEAT(size, r, d) WORD $(0x4E000C00 | 1<<(16+(size)) | (r)<<5 | (d))

// Each of these is the first of four vector registers, one for each column of the block.
#define CELL 0
#define BEST 4
#define INSERTION1 8
#define INSERTION2 12
#define SCORE 16

#define DIAGONAL 20
#define DELETION1 21
#define DELETION2 22
#define OPENED 23
#define FLOOR 24
#define FIRST1 25
#define NEXT1 26
#define FIRST2 27
#define NEXT2 28

#define EACH_COLUMN(DO, size) DO(size, 0); DO(size, 1); DO(size, 2); DO(size, 3)

#define TOP(size, c) \
	MOVWU.P 4(R4), R8;                         \
	REPEAT(size, 8, CELL+c);                   \
	REPEAT(size, 8, BEST+c);                   \
	SQSUB(size, CELL+c, FIRST1, INSERTION1+c); \
	SQSUB(size, CELL+c, FIRST2, INSERTION2+c)

#define GAPS(size, c, deletion, insertion, first, next) \
	SQSUB(size, CELL+c, first, OPENED);          \
	SMAX(size, CELL+c, insertion+c, CELL+c);     \
	SQSUB(size, deletion, next, deletion);       \
	SMAX(size, deletion, OPENED, deletion);      \
	SQSUB(size, insertion+c, next, insertion+c); \
	SMAX(size, insertion+c, OPENED, insertion+c)

#define ONE_PIECE(size, c) \
	SMAX(size, CELL+c, DELETION1, CELL+c);               \
	GAPS(size, c, DELETION1, INSERTION1, FIRST1, NEXT1); \
	SMAX(size, CELL+c, BEST+c, BEST+c)

#define TWO_PIECES(size, c) \
	SMAX(size, CELL+c, DELETION1, CELL+c);               \
	SMAX(size, CELL+c, DELETION2, CELL+c);               \
	GAPS(size, c, DELETION1, INSERTION1, FIRST1, NEXT1); \
	GAPS(size, c, DELETION2, INSERTION2, FIRST2, NEXT2); \
	SMAX(size, CELL+c, BEST+c, BEST+c)

// Narrow lanes saturate at their floor, and those of 32 bits must be raised to it.
#define SATURATE(size, c)
#define RAISE(size, c) SMAX(size, CELL+c, FLOOR, CELL+c)

// With one piece, the second one's registers are set from the first's and never read.
#define LOAD_ONE VLD1 (R5), [V24.B16, V25.B16, V26.B16]; VMOV V25.B16, V27.B16
#define LOAD_TWO VLD1.P 16(R5), [V24.B16]; VLD1 (R5), [V25.B16, V26.B16, V27.B16, V28.B16]
#define READ_ONE VLD1 (R0), [V20.B16, V21.B16]
#define READ_TWO VLD1 (R0), [V20.B16, V21.B16, V22.B16]
#define WRITE_ONE VST1.P [V21.B16], 16(R0)
#define WRITE_TWO VST1.P [V21.B16, V22.B16], 32(R0)

// The diagonals are added from right to left, so that each is read before it is replaced.
#define GOTOH(size, BOUND, PIECES, LOAD, READ, WRITE) \
	MOVD    cells+0(FP), R0;                            \
	MOVD    profile+8(FP), R1;                          \
	MOVD    offsets+16(FP), R2;                         \
	MOVD    rows+24(FP), R3;                            \
	MOVD    top+32(FP), R4;                             \
	MOVD    constants+40(FP), R5;                       \
	MOVD    last+48(FP), R6;                            \
	MOVD    best+56(FP), R7;                            \
	LOAD;                                               \
	EACH_COLUMN(TOP, size);                             \
row:                                                    \
	MOVWU.P 4(R2), R8;                                  \
	ADD     R1, R8;                                     \
	VLD1    (R8), [V16.B16, V17.B16, V18.B16, V19.B16]; \
	READ;                                               \
	VST1.P  [V3.B16], 16(R0);                           \
	SQADD(size, CELL+2, SCORE+3, CELL+3);               \
	SQADD(size, CELL+1, SCORE+2, CELL+2);               \
	SQADD(size, CELL, SCORE+1, CELL+1);                 \
	SQADD(size, DIAGONAL, SCORE, CELL);                 \
	EACH_COLUMN(BOUND, size);                           \
	EACH_COLUMN(PIECES, size);                          \
	WRITE;                                              \
	SUB     $1, R3;                                     \
	CBNZ    R3, row;                                    \
	VST1    [V3.B16], (R0);                             \
	VST1    [V0.B16, V1.B16, V2.B16, V3.B16], (R6);     \
	VST1    [V4.B16, V5.B16, V6.B16, V7.B16], (R7);     \
	RET

TEXT ·gotoh8x1NEON(SB), NOSPLIT, $0-64
	GOTOH(0, SATURATE, ONE_PIECE, LOAD_ONE, READ_ONE, WRITE_ONE)

TEXT ·gotoh8x2NEON(SB), NOSPLIT, $0-64
	GOTOH(0, SATURATE, TWO_PIECES, LOAD_TWO, READ_TWO, WRITE_TWO)

TEXT ·gotoh16x1NEON(SB), NOSPLIT, $0-64
	GOTOH(1, SATURATE, ONE_PIECE, LOAD_ONE, READ_ONE, WRITE_ONE)

TEXT ·gotoh16x2NEON(SB), NOSPLIT, $0-64
	GOTOH(1, SATURATE, TWO_PIECES, LOAD_TWO, READ_TWO, WRITE_TWO)

TEXT ·gotoh32x1NEON(SB), NOSPLIT, $0-64
	GOTOH(2, RAISE, ONE_PIECE, LOAD_ONE, READ_ONE, WRITE_ONE)

TEXT ·gotoh32x2NEON(SB), NOSPLIT, $0-64
	GOTOH(2, RAISE, TWO_PIECES, LOAD_TWO, READ_TWO, WRITE_TWO)

// An index beyond the 16 entries in V8 leaves what was found before.
#define LOOK_UP(index, found) \
	VTBX index.B16, [V8.B16], found.B16; \
	VSUB V9.B16, index.B16, index.B16

TEXT ·profileNEON(SB), NOSPLIT, $0-40
	MOVD  profile+0(FP), R0
	MOVD  indexes+8(FP), R1
	MOVD  tables+16(FP), R2
	MOVD  symbols+24(FP), R3
	VMOVI $16, V9.B16

symbol:
	MOVD chunks+32(FP), R4
	VLD1 (R1), [V0.B16, V1.B16, V2.B16, V3.B16]

chunk:
	VLD1.P 16(R2), [V8.B16]
	LOOK_UP(V0, V4)
	LOOK_UP(V1, V5)
	LOOK_UP(V2, V6)
	LOOK_UP(V3, V7)
	SUB    $1, R4
	CBNZ   R4, chunk
	VST1.P [V4.B16, V5.B16, V6.B16, V7.B16], 64(R0)
	SUB    $1, R3
	CBNZ   R3, symbol
	RET
