package compare

import (
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/bandalign/bandalign/cmd/internal/progress"
	"github.com/bandalign/bandalign/cmd/internal/sink"
	"github.com/bandalign/bandalign/cmd/internal/table"
)

// convertTable is the action of compare --from-table.
func convertTable(c *cli.Context) error {
	path := c.String("from-table")
	others := []string{"list", "reference", "each-record", "shard", "table", "phylip", "sv", "contigs", "core", "snp-matrix", "keep-doubtful", "calls", "from-calls",
		"mask", "mask-dense", "core-share", "sv-letters"}
	if c.NArg() > 0 || slices.ContainsFunc(others, c.IsSet) || c.IsSet("format") && c.String("format") != phylipFormat.Name {
		return cmdline.Usagef("--from-table takes no genomes, and writes only a PHYLIP matrix, to -o")
	}
	out, err := sink.Create(c, c.String("output"), []string{path}, false, 1)
	if err != nil {
		return err
	}
	defer out.Abort()
	var matrix table.Matrix
	if err := input.ReadText(path, matrix.Read); err != nil {
		return err
	}
	reporter := progress.Start(c.App.ErrWriter, c.Command.Name, true)
	defer reporter.Close()
	if err := writePHYLIP(out, &matrix, reporter); err != nil {
		return err
	}
	return out.Commit()
}

func writePHYLIP(w io.Writer, matrix *table.Matrix, reporter *progress.Reporter) error {
	err := matrix.WritePHYLIP(w)
	if unrelated := matrix.UnrelatedPairs(); err == nil && unrelated > 0 {
		reporter.Warn("the PHYLIP matrix has the distance 1 for unrelated pairs, here %d: that is no measurement, and a tree's branches between them mean nothing", unrelated)
	}
	return err
}
