package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/search"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/corpus"
	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/bandalign/bandalign/cmd/internal/progress"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio/format"
)

// searchFormats has the default first.
var searchFormats = []outputFormat{
	alignmentFormat("tsv"),
	{name: "bed", suffixes: []string{"bed"}, newEncoder: format.NewBED},
	alignmentFormat("sam"), alignmentFormat("bam"), alignmentFormat("paf"), alignmentFormat("text"),
}

func alignmentFormat(name string) outputFormat {
	return alignmentFormats[slices.IndexFunc(alignmentFormats, func(f outputFormat) bool { return f.name == name })]
}

func searchCommand() *cli.Command {
	return &cli.Command{
		Name:      "search",
		Usage:     "find every site of primers, barcodes or other patterns within k edits",
		ArgsUsage: "TEXT PATTERNS",
		Description: "TEXT holds reads or a genome, and streams. Each row is a local minimum of a pattern's edit " +
			"distance along the text, with the pattern as the query, and none is missed. A pattern's ambiguity codes " +
			"match their bases; those of the text match nothing.",
		UsageText: "bandalign search -k 2 genome.fa primers.fa -o sites.bed\n" +
			"bandalign search -k 4 --best reads.fq.gz barcodes.fa\n" +
			"bandalign search -k 3 --no-gaps --fixed-end 3 genome.fa guides.fa",
		Flags: slices.Concat([]cli.Flag{
			cmdline.Choice("alphabet", groupInput, "how letters are read; auto goes by the patterns", "auto", alphabetNames),
			&cli.IntFlag{Name: "max-cost", Aliases: []string{"k"}, Category: groupAlignment, Usage: "allow `N` mismatched, inserted or deleted letters (default 0)"},
			&cli.BoolFlag{Name: "no-gaps", Category: groupAlignment, Usage: "allow only mismatches, and write every place within -k of them"},
			&cli.IntFlag{Name: "fixed-start", Category: groupAlignment, Usage: "allow no edit in a pattern's first `N` letters (default 0)"},
			&cli.IntFlag{Name: "fixed-end", Category: groupAlignment, Usage: "allow no edit in a pattern's last `N` letters, such as a PAM (default 0)"},
			&cli.BoolFlag{Name: "best", Category: groupAlignment, Usage: "for each record of the text, write only the sites with the fewest edits"},
			cmdline.Choice("strand", groupAlignment, "strands of the patterns", "both", strandNames),
			cmdline.Choice("ambiguous", groupAlignment, "what N and the other ambiguity codes match", "query", ambiguityNames),
			outputFlag(), formatFlag(searchFormats),
		}, recordFlags(), runFlags()),
		Action: runSearch,
	}
}

func searchOptions(c *cli.Context) (search.Options, error) {
	options := search.Options{
		MaxEdits: c.Int("max-cost"), Best: c.Bool("best"),
		NoGaps: c.Bool("no-gaps"), FixedStart: c.Int("fixed-start"), FixedEnd: c.Int("fixed-end"),
		Strand:    chosen[aligner.Strand](c, "strand", strandNames),
		Alphabet:  chosen[encode.Alphabet](c, "alphabet", alphabetNames),
		Ambiguity: chosen[encode.Ambiguity](c, "ambiguous", ambiguityNames),
	}
	switch {
	case c.NArg() != 2:
		return options, cmdline.Usagef("give TEXT and PATTERNS, not %d files", c.NArg())
	case options.MaxEdits < 0:
		return options, cmdline.Usagef("-k cannot be negative")
	case min(options.FixedStart, options.FixedEnd) < 0:
		return options, cmdline.Usagef("--fixed-start and --fixed-end cannot be negative")
	}
	return options, asUsage(input.CheckPaths(c.Args().Slice()...))
}

func runSearch(c *cli.Context) (err error) {
	r, text := new(searchRun), corpus.Config{Path: c.Args().First()}
	if r.options, err = searchOptions(c); err != nil {
		return err
	}
	if text.Threads, text.Shard, err = runSettings(c); err != nil {
		return err
	}
	written, err := chooseFormat(searchFormats, c.String("format"), c.String("output"))
	if err != nil {
		return err
	}
	records, err := recordOptions(c)
	if err != nil {
		return err
	}
	r.reporter = progress.Start(c.App.ErrWriter, c.Command.Name, c.Bool("quiet"))
	defer r.reporter.Close()
	if r.out, err = createDestination(c, c.String("output"), c.Args().Slice(), written.bgzf, text.Threads); err != nil {
		return err
	}
	defer r.out.Abort()
	if err := r.readPatterns(c.Args().Get(1)); err != nil {
		return err
	}

	text.Reading, text.BatchSize, text.WholeRecords = readingOptions(r.options.Alphabet, r.reporter), r.batchSize(), r.options.Best
	text.ListTargets, text.Renamed = written.listsTargets, renameWarning(r.reporter)
	source, err := corpus.Open(c.Context, text)
	if err != nil {
		return err
	}
	defer source.Close()
	records.References, records.QueryRenamed, records.Sorted = source.References, text.Renamed, true
	r.encoder = written.newEncoder(records)
	if err := r.run(c.Context, source, text.Threads); err != nil {
		return err
	}
	if text.Shard.Whole() {
		r.remarkOnLength(input.Name(text.Path), source.Longest)
	}
	return r.out.Commit()
}

func (r *searchRun) readPatterns(path string) (err error) {
	if r.patterns, err = input.ReadRecords(path, readingOptions(r.options.Alphabet, r.reporter)); err != nil {
		return err
	}
	if len(r.patterns) == 0 {
		return fmt.Errorf("%s holds no patterns", input.Name(path))
	}
	letters := make([][]byte, len(r.patterns))
	for i, pattern := range r.patterns {
		letters[i] = pattern.Letters
	}
	r.compiled, err = search.Compile(letters, r.options)
	if fault, ok := errors.AsType[*search.PatternError](err); ok {
		err = fmt.Errorf("%s: pattern %d, %s: %w", input.Name(path), fault.Pattern+1, r.patterns[fault.Pattern].Name, fault.Err)
		if !errors.Is(fault, search.ErrMatchesEverywhere) {
			return err
		}
	}
	if err == nil {
		r.remarkOnLetters()
	}
	return asUsage(err)
}

// remarkOnLetters warns of a letter, such as I for inosine, that costs an edit at every site.
func (r *searchRun) remarkOnLetters() {
	if r.compiled.Alphabet() != encode.DNA {
		return
	}
	for _, pattern := range r.patterns {
		if at := slices.IndexFunc(pattern.Letters, func(letter byte) bool { return !encode.DNA.Matches('N', letter, encode.IUPAC) }); at >= 0 {
			r.reporter.Warn("the pattern %s has the letter %q, which matches no base: write N for any base", pattern.Name, pattern.Letters[at])
			return
		}
	}
}

// remarkOnLength warns of a text that could hold no site at all.
func (r *searchRun) remarkOnLength(text string, longest int) {
	if shortest, _ := r.patternLengths(); longest == 0 {
		r.reporter.Warn("%s holds no letters", text)
	} else if longest+r.options.MaxEdits < shortest {
		r.reporter.Warn("every record of %s is shorter than every pattern: TEXT comes first, then PATTERNS", text)
	}
}
