package flags

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/bandalign/bandalign/encode"
)

var presetNames = []string{"map-ont", "map-hifi", "asm5", "asm10", "asm20"}

func scoringFlags() []cli.Flag {
	preset := cmdline.Choice("preset", groupScoring, "start from minimap2's scoring for", "", presetNames)
	preset.Aliases = []string{"x"}
	return append([]cli.Flag{preset}, scoreFlags(true)...)
}

// scoreFlags change a scoring. Their help gives the defaults of align, or else none.
func scoreFlags(ofAlign bool) []cli.Flag {
	only := func(text string) string {
		if ofAlign {
			return text
		}
		return ""
	}
	return []cli.Flag{
		&cli.IntFlag{Name: "match", Aliases: []string{"A"}, Category: groupScoring, Usage: "bonus `N` for a match" + only(" (default 0)")},
		&cli.IntFlag{Name: "mismatch", Aliases: []string{"B"}, Category: groupScoring, Usage: "penalty `N` for a mismatch" + only(" (default 1)")},
		&cli.StringFlag{Name: "gap-open", Aliases: []string{"O"}, Category: groupScoring, Usage: "penalty `O[,O2]` for opening a gap: L letters cost O + L*E, or O2 + L*E2 if less" + only(" (default 0)")},
		&cli.StringFlag{Name: "gap-extend", Aliases: []string{"E"}, Category: groupScoring, Usage: "penalty `E[,E2]` for each letter of a gap" + only(" (default 1)")},
		&cli.IntFlag{Name: "score-N", Category: groupScoring, Usage: "penalty `P` for a column with a letter other than ACGT" + only(", by --ambiguous unknown") + " (default 1)"},
		&cli.StringFlag{Name: "matrix", Category: groupScoring, Usage: "score letters by a `MATRIX`: a name such as BLOSUM62, or a file in NCBI's format" + only("; gaps default to -O 11 -E 1")},
	}
}

// scoring reads scoringFlags: a starting point, and then the flags that change it.
func scoring(c *cli.Context, mode aligner.Mode) (aligner.Scoring, error) {
	s, err := baseScoring(c, mode)
	if err != nil {
		return s, AsUsage(err)
	}
	return rescored(c, s)
}

// rescored reads scoreFlags.
func rescored(c *cli.Context, s aligner.Scoring) (_ aligner.Scoring, err error) {
	if c.IsSet("matrix") {
		s.Match, s.Mismatch = 0, 0
		if s.Matrix, err = loadMatrix(c.String("matrix")); err != nil {
			return s, err
		}
	}
	if c.IsSet("match") {
		s.Match = c.Int("match")
	}
	if c.IsSet("mismatch") {
		s.Mismatch = c.Int("mismatch")
	}
	if s.LongGapExtend == 0 {
		s.LongGapOpen, s.LongGapExtend = s.GapOpen, s.GapExtend
	}
	err = cmp.Or(readPieces(c, "gap-open", 0, &s.GapOpen, &s.LongGapOpen), readPieces(c, "gap-extend", 1, &s.GapExtend, &s.LongGapExtend))
	if s.LongGapOpen >= s.GapOpen && s.LongGapExtend >= s.GapExtend { // The second piece never wins.
		s.LongGapOpen, s.LongGapExtend = 0, 0
	}
	return s, err
}

func baseScoring(c *cli.Context, mode aligner.Mode) (aligner.Scoring, error) {
	switch {
	case c.IsSet("preset"):
		return aligner.Preset(c.String("preset"))
	case c.IsSet("matrix"):
		return aligner.Scoring{GapOpen: 11, GapExtend: 1}, nil // BLAST's, for BLOSUM62
	case needsBonus(mode):
		return aligner.Preset("map-ont")
	}
	return aligner.Scoring{Mismatch: 1, GapExtend: 1}, nil
}

func needsBonus(mode aligner.Mode) bool { return mode == aligner.Overlap || mode == aligner.Local }

// ScoresByPreset reports whether the scores of letters start from one of minimap2's presets.
func ScoresByPreset(c *cli.Context, mode aligner.Mode) bool {
	return !c.IsSet("matrix") && (c.IsSet("preset") || needsBonus(mode))
}

// ambiguity returns the rule for N and its like, and the penalty for an unknown letter if one is given.
func ambiguity(c *cli.Context, mode aligner.Mode) (rule encode.Ambiguity, penalty *int, err error) {
	rule = Chosen[encode.Ambiguity](c, "ambiguous", ambiguityNames)
	if !c.IsSet("ambiguous") && (c.IsSet("score-N") || ScoresByPreset(c, mode)) {
		rule = encode.Unknown
	}
	switch {
	case !c.IsSet("score-N"):
		return rule, nil, nil
	case rule != encode.Unknown:
		return rule, nil, cmdline.Usagef("--score-N goes with --ambiguous unknown, not %s", c.String("ambiguous"))
	}
	return rule, new(c.Int("score-N")), nil
}

// readPieces reads "N" or "N,N". As in minimap2, one number sets both pieces.
func readPieces(c *cli.Context, flag string, least int, first, second *int) error {
	if !c.IsSet(flag) {
		return nil
	}
	before, after, two := strings.Cut(c.String(flag), ",")
	if !two {
		after = before
	}
	a, errA := strconv.Atoi(before)
	b, errB := strconv.Atoi(after)
	if errA != nil || errB != nil || min(a, b) < least {
		return cmdline.Usagef("--%s takes a whole number from %d, or two with a comma between, not %q", flag, least, c.String(flag))
	}
	*first, *second = a, b
	return nil
}

// loadMatrix prefers a known name to a file, so that no stray file changes a score.
func loadMatrix(name string) (*aligner.Matrix, error) {
	matrix, unknown := aligner.NamedMatrix(name)
	if unknown == nil {
		return matrix, nil
	}
	err := input.ReadText(name, func(r io.Reader) (err error) {
		matrix, err = aligner.ReadMatrix(r)
		return err
	})
	if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(name, `/\`) {
		return nil, cmdline.Usagef("%w, or give a file", unknown)
	}
	return matrix, err
}
