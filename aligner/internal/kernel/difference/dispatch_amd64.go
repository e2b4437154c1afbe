//go:build !noasm

package difference

var assembly = [2]routines{{
	keys:   [...]sweepRoutine{keysAVX2, keysTwoPieceAVX2, keysLocalAVX2, keysTwoPieceLocalAVX2},
	scores: [...]sweepRoutine{scoresAVX2, scoresTwoPieceAVX2, scoresLocalAVX2, scoresTwoPieceLocalAVX2},
	double: [...]sweepRoutine{keysAVX512, keysTwoPieceAVX512},
	skew:   skewAVX2,
}, {
	keys:   [...]sweepRoutine{keysWideAVX2, keysTwoPieceWideAVX2, keysLocalWideAVX2, keysTwoPieceLocalWideAVX2},
	scores: [...]sweepRoutine{scoresWideAVX2, scoresTwoPieceWideAVX2, scoresLocalWideAVX2, scoresTwoPieceLocalWideAVX2},
	skew:   skewWideAVX2,
}}
