package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/bandalign/bandalign/cmd/internal/table"
)

// convertTable is the action of compare --from-table.
func convertTable(c *cli.Context) error {
	path := c.String("from-table")
	if c.NArg() > 0 || slices.ContainsFunc([]string{"list", "reference", "shard", "table", "phylip"}, c.IsSet) ||
		c.IsSet("format") && c.String("format") != phylipFormat.name {
		return cmdline.Usagef("--from-table takes no genomes, and writes only a PHYLIP matrix, to -o")
	}
	out, err := createDestination(c, c.String("output"), []string{path}, false, 1)
	if err != nil {
		return err
	}
	defer out.Abort()
	var matrix table.Matrix
	if err := input.ReadText(path, matrix.Read); err != nil {
		return err
	}
	if err := matrix.WritePHYLIP(out); err != nil {
		return err
	}
	return out.Commit()
}
