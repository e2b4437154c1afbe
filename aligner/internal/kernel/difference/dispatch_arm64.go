//go:build !noasm

package difference

var assembly = [2]routines{{
	keys:   [...]sweepRoutine{keysNEON, keysTwoPieceNEON, keysLocalNEON, keysTwoPieceLocalNEON},
	scores: [...]sweepRoutine{scoresNEON, scoresTwoPieceNEON, scoresLocalNEON, scoresTwoPieceLocalNEON},
	skew:   skewNEON,
}, {
	keys:   [...]sweepRoutine{keysWideNEON, keysTwoPieceWideNEON, keysLocalWideNEON, keysTwoPieceLocalWideNEON},
	scores: [...]sweepRoutine{scoresWideNEON, scoresTwoPieceWideNEON, scoresLocalWideNEON, scoresTwoPieceLocalWideNEON},
	skew:   skewWideNEON,
}}
