// Package sites is the work of the command search.
package sites

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/aligner/search"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/corpus"
	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/bandalign/bandalign/cmd/internal/progress"
	"github.com/bandalign/bandalign/cmd/internal/sink"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio/format"
)

func searchOptions(c *cli.Context) (search.Options, error) {
	if c.NArg() != 2 {
		return search.Options{}, cmdline.Usagef("give TEXT and PATTERNS, not %d files", c.NArg())
	}
	options, err := flags.SearcherOptions(c)
	return options, cmp.Or(err, flags.AsUsage(input.CheckPaths(c.Args().Slice()...)))
}

// Run is the action of search.
func Run(c *cli.Context) (err error) {
	r, text := new(searchRun), corpus.Config{Path: c.Args().First()}
	if r.options, err = searchOptions(c); err != nil {
		return err
	}
	var threads int
	if threads, text.Shard, err = flags.RunSettings(c); err != nil {
		return err
	}
	written, err := flags.ChooseFormat(Formats, c.String("format"), c.String("output"))
	if err != nil {
		return err
	}
	records, err := flags.RecordOptions(c)
	if err != nil {
		return err
	}
	r.reporter = progress.Start(c.App.ErrWriter, c.Command.Name, c.Bool("quiet"))
	defer r.reporter.Close()
	if r.out, err = sink.Create(c, c.String("output"), c.Args().Slice(), written.BGZF, threads); err != nil {
		return err
	}
	defer r.out.Abort()
	if err := r.readPatterns(c.Args().Get(1)); err != nil {
		return err
	}

	text.Reading, text.BatchSize, text.WholeRecords = progress.ReadingOptions(r.options.Alphabet, r.reporter), r.batchSize(), r.options.Best
	text.ListTargets, text.Renamed = written.ListsTargets, progress.RenameWarning(r.reporter)
	source, err := corpus.Open(c.Context, text)
	if err != nil {
		return err
	}
	defer source.Close()
	records.References, records.QueryRenamed, records.Sorted = source.References, text.Renamed, true
	r.encoder = written.NewEncoder(records)
	if err := r.run(c.Context, source, threads); err != nil {
		return err
	}
	if text.Shard.Whole() {
		r.remarkOnLength(input.Name(text.Path), source.Longest)
	}
	return r.out.Commit()
}

func (r *searchRun) readPatterns(path string) (err error) {
	if r.patterns, err = input.ReadRecords(path, progress.ReadingOptions(r.options.Alphabet, r.reporter)); err != nil {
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
	return flags.AsUsage(err)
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

// Formats has the default first.
var Formats = slices.Concat(flags.FormatsNamed("tsv"), []flags.Format{{Name: "bed", Suffixes: []string{"bed"}, NewEncoder: format.NewBED}}, flags.FormatsNamed("sam", "bam", "paf", "text"))
