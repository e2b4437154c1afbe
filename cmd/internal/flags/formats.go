package flags

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/output"
	"github.com/bandalign/bandalign/seqio/format"
)

// Format is a way to write alignments.
type Format struct {
	Name       string
	Suffixes   []string
	NewEncoder func(*format.Options) format.Encoder
	// ListsTargets is true when the encoder needs Options.References.
	ListsTargets bool
	BGZF         bool
}

// AlignmentFormats has the default first.
var AlignmentFormats = []Format{
	{Name: "sam", Suffixes: []string{"sam"}, NewEncoder: format.NewSAM, ListsTargets: true},
	{Name: "bam", Suffixes: []string{"bam"}, NewEncoder: format.NewBAM, ListsTargets: true, BGZF: true},
	{Name: "paf", Suffixes: []string{"paf"}, NewEncoder: format.NewPAF},
	{Name: "vcf", Suffixes: []string{"vcf"}, NewEncoder: format.NewVCF, ListsTargets: true},
	{Name: "tsv", Suffixes: []string{"tsv", "tab"}, NewEncoder: format.NewTSV},
	{Name: "text", Suffixes: []string{"txt", "text"}, NewEncoder: format.NewText},
	{Name: "fasta", Suffixes: []string{"fa", "fasta", "afa", "fas", "fna", "faa", "mfa"}, NewEncoder: format.NewFASTA},
}

// DistanceFormats has the table of distance.
var DistanceFormats = []Format{{Name: "tsv", Suffixes: []string{"tsv", "tab", "txt", "text"}, NewEncoder: format.NewDistanceTSV}}

// FormatChoice returns --format.
func FormatChoice(formats []Format) cli.Flag {
	var names []string
	for _, f := range formats {
		names = append(names, f.Name)
	}
	return cmdline.Choice("format", GroupOutput, "what to write (default by the suffix of -o, or else "+names[0]+")", "", names)
}

// ChooseFormat returns the format of a name or, without one, of a path's suffix.
func ChooseFormat(formats []Format, name, path string) (Format, error) {
	suffix, _ := output.Suffixes(path)
	hasSuffix := func(f Format) bool { return slices.Contains(f.Suffixes, suffix) }
	for _, f := range formats {
		if f.Name == name || name == "" && hasSuffix(f) {
			return f, nil
		}
	}
	if slices.ContainsFunc(AlignmentFormats, hasSuffix) || slices.Contains([]string{"cram", "bcf", "csv", "fq", "fastq"}, suffix) {
		return Format{}, cmdline.Usagef("this command cannot write .%s: change the suffix of %s, or name a --format", suffix, path)
	}
	return formats[0], nil
}

// Records shape SAM, BAM and PAF records.
func Records() []cli.Flag {
	return []cli.Flag{
		&cli.BoolFlag{Name: "eqx", Category: GroupOutput, Usage: "write = and X in CIGARs in place of M"},
		&cli.BoolFlag{Name: "MD", Category: GroupOutput, Usage: "add the MD tag"},
		&cli.BoolFlag{Name: "cs", Category: GroupOutput, Usage: "add minimap2's cs tag, in its short form"},
		&cli.StringFlag{Name: "read-group", Aliases: []string{"R"}, Category: GroupOutput, Usage: "SAM read group `LINE`, such as '@RG\\tID:run1\\tSM:sample1'"},
		&cli.BoolFlag{Name: "copy-comment", Aliases: []string{"y"}, Category: GroupOutput, Usage: "copy each query's description to its tags"},
	}
}

// RecordOptions reads the flags of Records, where the command has them.
func RecordOptions(c *cli.Context) (*format.Options, error) {
	options := &format.Options{
		Version: fmt.Sprint(c.App.Metadata[VersionKey]), CommandLine: CommandLine(c),
		EqX: c.Bool("eqx"), MD: c.Bool("MD"), CS: c.Bool("cs"), CopyComment: c.Bool("copy-comment"),
	}
	var err error
	if line := c.String("read-group"); line != "" {
		options.ReadGroup, err = format.ParseReadGroup(line)
	}
	return options, AsUsage(err)
}

// The keys of the App's Metadata that a file's header needs.
const (
	ArgumentsKey = "arguments"
	VersionKey   = "version"
)

// CommandLine returns the command for a file's header. It leaves out the flags
// that do not change the records, so that they do not change the file either.
func CommandLine(c *cli.Context) string {
	arguments, _ := c.App.Metadata[ArgumentsKey].(cmdline.Arguments)
	words := []string{c.App.Name, c.Command.Name}
	for _, setting := range arguments.Settings {
		if !slices.Contains([]string{"threads", "output", "format", "quiet", "shard"}, setting.Name) {
			words = append(words, setting.Words...)
		}
	}
	words = append(words, arguments.Operands...)
	for i, word := range words {
		words[i] = cmdline.Quote(word)
	}
	return strings.Join(words, " ")
}

// FormatsNamed returns some of the formats of alignments.
func FormatsNamed(names ...string) []Format {
	return slices.DeleteFunc(slices.Clone(AlignmentFormats), func(f Format) bool { return !slices.Contains(names, f.Name) })
}
