package main

import (
	"cmp"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/batch"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/output"
	"github.com/bandalign/bandalign/cmd/internal/progress"
	"github.com/bandalign/bandalign/cmd/internal/shard"
	"github.com/bandalign/bandalign/cmd/internal/table"
	"github.com/bandalign/bandalign/seqio/format"
)

var (
	tableFormat  = outputFormat{name: "tsv", suffixes: []string{"tsv", "tab", "txt", "text"}}
	phylipFormat = outputFormat{name: "phylip", suffixes: []string{"phy", "phylip", "dist"}}
	// The formats of compare that have an encoder write blocks.
	compareFormats = append([]outputFormat{tableFormat, phylipFormat}, slices.DeleteFunc(slices.Clone(alignmentFormats),
		func(f outputFormat) bool { return !slices.Contains([]string{"paf", "sam", "bam", "vcf"}, f.name) })...)
)

// compareOutputs is the files of -o, --table and --phylip.
type compareOutputs struct {
	genomes *genomeList
	files   []compareFile
	// records is nil unless the first file takes blocks.
	records *format.Options
	// matrix is nil unless some file takes it.
	matrix   *table.Matrix
	reporter *progress.Reporter
}

type compareFile struct {
	*destination
	format outputFormat
	path   string
}

func createCompareOutputs(c *cli.Context, genomes *genomeList, part shard.Shard, threads int) (*compareOutputs, error) {
	first, err := chooseFormat(compareFormats, c.String("format"), c.String("output"))
	if err != nil {
		return nil, err
	}
	o := &compareOutputs{genomes: genomes, files: []compareFile{{format: first, path: cmp.Or(c.String("output"), "-")}}}
	for _, extra := range []compareFile{{format: tableFormat, path: c.String("table")}, {format: phylipFormat, path: c.String("phylip")}} {
		if extra.path == "" {
			continue
		}
		if slices.ContainsFunc(o.files, func(f compareFile) bool { return output.SamePath(f.path, extra.path) }) {
			return nil, cmdline.Usagef("two outputs would go to %s", extra.path)
		}
		o.files = append(o.files, extra)
	}
	if slices.ContainsFunc(o.files, func(f compareFile) bool { return f.format.name == phylipFormat.name }) {
		o.matrix = new(table.Matrix)
	}
	switch {
	case o.matrix != nil && !part.Whole():
		return nil, cmdline.Usagef("a shard has too few pairs for a matrix: merge the shards' tables and use --from-table")
	case o.matrix != nil && genomes.plan.Reference && genomes.plan.Len() > 1:
		return nil, cmdline.Usagef("a matrix needs all pairs, which --reference does not compare")
	case first.name == "vcf" && genomes.plan.Len() > 1:
		return nil, cmdline.Usagef("a VCF holds one pair: write one for each genome, and join them with bcftools merge")
	case first.listsTargets && !genomes.hasOneTarget():
		return nil, cmdline.Usagef("%s has one target genome: name it with --reference, or write PAF", first.name)
	}
	if first.newEncoder != nil {
		if o.records, err = recordOptions(c); err != nil {
			return nil, err
		}
		o.records.Sample = genomes.names[1]
		// With these tags, plot and paftools know where the mismatches are.
		o.records.CS = o.records.CS || first.name == "paf"
		o.records.MD = o.records.MD || first.name != "paf"
	}
	inputs := append(slices.Clone(genomes.paths), c.String("list"))
	for i := range o.files {
		f := &o.files[i]
		f.destination, err = createDestination(c, f.path, inputs, f.format.bgzf, threads)
		if err != nil {
			o.files = o.files[:i]
			o.abort()
			return nil, err
		}
	}
	return o, nil
}

// start makes the headers. One that lists the target borrows it for good.
func (o *compareOutputs) start(cache *batch.Cache, reporter *progress.Reporter) error {
	o.reporter = reporter
	if o.files[0].format.listsTargets {
		target, err := cache.Borrow(0)
		if err != nil {
			return err
		}
		o.records.References, o.records.QueryRenamed = referencesOf(target, renameWarning(reporter)), renameWarning(reporter)
	}
	for i, f := range o.files {
		if f.format.newEncoder != nil {
			o.files[i].header = o.newBlockEncoder().AppendHeader(nil)
		} else if f.format.name == tableFormat.name {
			o.files[i].header = []byte(table.Header)
		}
	}
	return nil
}

func (o *compareOutputs) write(pair *comparedPair) (err error) {
	if o.matrix != nil {
		o.matrix.Add(&pair.row)
	}
	if o.records != nil && len(pair.row.Blocks) == 0 {
		o.reporter.Warn("%s and %s are unrelated, so nothing of them is aligned; --min-shared 0 aligns what little such pairs share",
			pair.row.Target, pair.row.Query)
	}
	for i := 0; i < len(o.files) && err == nil; i++ {
		if f := &o.files[i]; f.format.newEncoder != nil {
			err = f.send(o.reporter, pair.blocks)
		} else if f.format.name == tableFormat.name {
			err = f.send(o.reporter, pair.row.Append(nil))
		}
	}
	return err
}

func (o *compareOutputs) commit() error {
	o.reporter.Close()
	for _, f := range o.files {
		err := f.write(nil)
		if f.format.name == phylipFormat.name {
			err = o.matrix.WritePHYLIP(f)
		}
		if err != nil {
			return err
		}
		if err := f.Commit(); err != nil {
			return err
		}
	}
	return nil
}

func (o *compareOutputs) abort() {
	for _, f := range o.files {
		f.Abort()
	}
}
