//go:build !noasm

package difference

var assembly = routines{
	keys:       [...]sweepRoutine{keysNEON, keysTwoPieceNEON, keysLocalNEON, keysTwoPieceLocalNEON},
	scores:     [...]sweepRoutine{scoresNEON, scoresTwoPieceNEON, scoresLocalNEON, scoresTwoPieceLocalNEON},
	wideScores: [...]sweepRoutine{scoresWideNEON, scoresTwoPieceWideNEON, scoresLocalWideNEON, scoresTwoPieceLocalWideNEON},
	skew:       skewNEON,
	wideSkew:   skewWideNEON,
}
