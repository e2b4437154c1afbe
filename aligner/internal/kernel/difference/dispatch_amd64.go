//go:build !noasm

package difference

var assembly = routines{
	keys:       [...]sweepRoutine{keysAVX2, keysTwoPieceAVX2, keysLocalAVX2, keysTwoPieceLocalAVX2},
	scores:     [...]sweepRoutine{scoresAVX2, scoresTwoPieceAVX2, scoresLocalAVX2, scoresTwoPieceLocalAVX2},
	wideScores: [...]sweepRoutine{scoresWideAVX2, scoresTwoPieceWideAVX2, scoresLocalWideAVX2, scoresTwoPieceLocalWideAVX2},
	tall:       [...]sweepRoutine{keysAVX512, keysTwoPieceAVX512},
	skew:       skewAVX2,
	wideSkew:   skewWideAVX2,
}
