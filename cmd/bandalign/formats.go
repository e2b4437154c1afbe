package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/output"
	"github.com/bandalign/bandalign/seqio/format"
)

// outputFormat is a way to write alignments.
type outputFormat struct {
	name       string
	suffixes   []string
	newEncoder func(*format.Options) format.Encoder
	// listsTargets is true when the encoder needs Options.References.
	listsTargets bool
	bgzf         bool
}

// alignmentFormats has the default first.
var alignmentFormats = []outputFormat{
	{name: "sam", suffixes: []string{"sam"}, newEncoder: format.NewSAM, listsTargets: true},
	{name: "bam", suffixes: []string{"bam"}, newEncoder: format.NewBAM, listsTargets: true, bgzf: true},
	{name: "paf", suffixes: []string{"paf"}, newEncoder: format.NewPAF},
	{name: "vcf", suffixes: []string{"vcf"}, newEncoder: format.NewVCF, listsTargets: true},
	{name: "tsv", suffixes: []string{"tsv", "tab"}, newEncoder: format.NewTSV},
	{name: "text", suffixes: []string{"txt", "text"}, newEncoder: format.NewText},
	{name: "fasta", suffixes: []string{"fa", "fasta", "afa", "fas", "fna", "faa", "mfa"}, newEncoder: format.NewFASTA},
}

var distanceFormats = []outputFormat{{name: "tsv", suffixes: []string{"tsv", "tab", "txt", "text"}, newEncoder: format.NewDistanceTSV}}

func formatFlag(formats []outputFormat) cli.Flag {
	var names []string
	for _, f := range formats {
		names = append(names, f.name)
	}
	return cmdline.Choice("format", groupOutput, "what to write (default by the suffix of -o, or else "+names[0]+")", "", names)
}

// chooseFormat returns the format of a name or, without one, of a path's suffix.
func chooseFormat(formats []outputFormat, name, path string) (outputFormat, error) {
	suffix, _ := output.Suffixes(path)
	hasSuffix := func(f outputFormat) bool { return slices.Contains(f.suffixes, suffix) }
	for _, f := range formats {
		if f.name == name || name == "" && hasSuffix(f) {
			return f, nil
		}
	}
	if slices.ContainsFunc(alignmentFormats, hasSuffix) || slices.Contains([]string{"cram", "bcf", "csv", "fq", "fastq"}, suffix) {
		return outputFormat{}, cmdline.Usagef("this command cannot write .%s: change the suffix of %s, or name a --format", suffix, path)
	}
	return formats[0], nil
}

// recordFlags shape SAM, BAM and PAF records.
func recordFlags() []cli.Flag {
	return []cli.Flag{
		&cli.BoolFlag{Name: "eqx", Category: groupOutput, Usage: "write = and X in CIGARs in place of M"},
		&cli.BoolFlag{Name: "MD", Category: groupOutput, Usage: "add the MD tag"},
		&cli.BoolFlag{Name: "cs", Category: groupOutput, Usage: "add minimap2's cs tag, in its short form"},
		&cli.StringFlag{Name: "read-group", Aliases: []string{"R"}, Category: groupOutput, Usage: "SAM read group `LINE`, such as '@RG\\tID:run1\\tSM:sample1'"},
		&cli.BoolFlag{Name: "copy-comment", Aliases: []string{"y"}, Category: groupOutput, Usage: "copy each query's description to its tags"},
	}
}

// recordOptions reads recordFlags, where the command has them.
func recordOptions(c *cli.Context) (*format.Options, error) {
	options := &format.Options{
		Version: programVersion(), CommandLine: commandLine(c),
		EqX: c.Bool("eqx"), MD: c.Bool("MD"), CS: c.Bool("cs"), CopyComment: c.Bool("copy-comment"),
	}
	var err error
	if line := c.String("read-group"); line != "" {
		options.ReadGroup, err = format.ParseReadGroup(line)
	}
	return options, asUsage(err)
}
