package main

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/cmd/internal/batch"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/bandalign/bandalign/seqio"
)

// genomeList is the genomes of a run, any reference first, and their pairs.
type genomeList struct {
	paths, names []string
	plan         batch.Plan
}

func listGenomes(c *cli.Context) (genomeList, error) {
	paths, list := c.Args().Slice(), c.String("list")
	if c.IsSet("reference") {
		paths = slices.Insert(paths, 0, c.String("reference"))
	}
	for _, path := range paths {
		if err := checkFile(path); err != nil {
			return genomeList{}, err
		}
	}
	if list != "" {
		err := input.ReadText(list, func(r io.Reader) error {
			listed, err := batch.ReadList(r, checkFile)
			paths = append(paths, listed...)
			return err
		})
		if err != nil {
			return genomeList{}, err
		}
	}
	if err := input.CheckPaths(append([]string{list}, paths...)...); err != nil {
		return genomeList{}, asUsage(err)
	}
	if len(paths) < 2 {
		return genomeList{}, cmdline.Usagef("give at least two genomes, each in a file of its own, not %d", len(paths))
	}
	return genomeList{paths, batch.Names(paths), batch.Plan{Genomes: len(paths), Reference: c.IsSet("reference")}}, nil
}

// hasOneTarget reports whether every pair has the first genome as its target.
func (l *genomeList) hasOneTarget() bool { return l.plan.Reference || l.plan.Len() == 1 }

// checkFile finds a mistyped path before hours of work do.
func checkFile(path string) error {
	_, err := input.Stat(path)
	return err
}

func (l *genomeList) loader(options seqio.Options) batch.Loader {
	return func(index int) (*genome.Genome, bool, error) {
		path := l.paths[index]
		info, err := input.Stat(path)
		once := path == input.Stdin || err != nil || !info.Mode().IsRegular()
		records, err := input.ReadRecords(path, options)
		if err != nil {
			return nil, once, err
		}
		contigs := make([]genome.Contig, len(records))
		for i, record := range records {
			contigs[i] = genome.Contig{Name: strings.Clone(record.Name), Letters: record.Letters}
		}
		g, err := genome.New(contigs)
		if err != nil {
			return nil, once, fmt.Errorf("%s: %w", input.Name(path), err)
		}
		if g.Len() == 0 {
			return nil, once, fmt.Errorf("%s holds no sequence", input.Name(path))
		}
		return g, once, nil
	}
}

// parseSize reads the value of --memory.
func parseSize(text string) (int64, error) {
	number := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	for i, unit := range []string{"K", "M", "G", "T"} {
		digits, ok := strings.CutSuffix(number, unit)
		if size, err := strconv.ParseFloat(digits, 64); ok && err == nil && size >= 0 {
			return int64(min(size*float64(int64(1)<<(10*(i+1))), 1<<62)), nil
		}
	}
	return 0, cmdline.Usagef("--memory takes a size such as 500M or 8G, not %q", text)
}
