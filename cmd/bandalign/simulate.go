package main

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/channel"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/cmd/internal/output"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/seqio/format"
)

var namedAlphabets = map[string]string{"dna": "ACGT", "protein": "ACDEFGHIKLMNPQRSTVWY", "bits": "01"}

func simulateCommand() *cli.Command {
	const sequences, mutations = "Sequences", "Channel"
	chance := func(name, alias string, value float64, usage string) cli.Flag {
		return &cli.Float64Flag{Name: name, Aliases: []string{alias}, Category: mutations, Value: value, Usage: "chance `P` that " + usage}
	}
	return &cli.Command{
		Name:  "simulate",
		Usage: "draw pairs from the paper's indel channel",
		Description: "Each target is uniformly random, and its query is a copy with substitutions, deletions and " +
			"insertions. The output is FASTA that align and distance take as a file of PAIRS.",
		UsageText: "bandalign simulate --length 1000000 | bandalign distance -\n" +
			"bandalign simulate -n 100 --alphabet bits -o t.fa --queries q.fa --truth truth.paf",
		Flags: []cli.Flag{
			&cli.IntFlag{Name: "pairs", Aliases: []string{"n"}, Category: sequences, Value: 1, Usage: "draw `N` pairs"},
			&cli.IntFlag{Name: "length", Aliases: []string{"l"}, Category: sequences, Value: 1000, Usage: "give each target `N` letters"},
			&cli.StringFlag{Name: "alphabet", Category: sequences, Value: "dna", Usage: "dna, protein, bits, or the `LETTERS` themselves"},
			&cli.Uint64Flag{Name: "seed", Category: sequences, Value: 1, Usage: "the same seed `N` gives the same pairs"},
			chance("substitution", "ps", 0.02, "a letter is replaced by another"),
			chance("deletion", "pd", 0.01, "a letter is deleted, when the one before was not"),
			chance("deletion-extension", "qd", 0.2, "a letter is deleted, when the one before was"),
			chance("insertion", "pi", 0.01, "an insertion follows a letter"),
			chance("insertion-extension", "qi", 0.2, "an insertion goes on for another letter"),
			flags.Output(),
			&cli.StringFlag{Name: "queries", Category: flags.GroupOutput, Usage: "write the queries to `FILE`, apart from the targets"},
			&cli.StringFlag{Name: "truth", Category: flags.GroupOutput, Usage: "write the true alignments to `FILE`, in the format of its suffix"},
		},
		Action: simulate,
	}
}

func channelOf(c *cli.Context) (*channel.Channel, encode.Alphabet, error) {
	letters := cmp.Or(namedAlphabets[strings.ToLower(c.String("alphabet"))], c.String("alphabet"))
	switch {
	case c.NArg() > 0:
		return nil, 0, cmdline.Usagef("simulate reads no files; -o names its output")
	case c.Int("pairs") < 0 || c.Int("length") < 0 || c.Int("length") > aligner.MaxLength:
		return nil, 0, cmdline.Usagef("--pairs must be at least 0, and --length from 0 to %d", aligner.MaxLength)
	case strings.ContainsFunc(letters, func(c rune) bool { return c <= ' ' || c > '~' || strings.ContainsRune(">@;-.", c) }):
		return nil, 0, cmdline.Usagef("--alphabet takes printable ASCII letters other than > @ ; - and ., which FASTA reserves")
	}
	source, err := channel.New(channel.Model{
		Substitution: c.Float64("substitution"), Letters: letters,
		Deletion: c.Float64("deletion"), DeletionExtension: c.Float64("deletion-extension"),
		Insertion: c.Float64("insertion"), InsertionExtension: c.Float64("insertion-extension"),
	}, c.Uint64("seed"))
	return source, encode.Detect([]byte(letters)), flags.AsUsage(err)
}

func simulate(c *cli.Context) error {
	source, alphabet, err := channelOf(c)
	if err != nil {
		return err
	}
	truthFormat, err := flags.ChooseFormat(flags.AlignmentFormats, "", c.String("truth"))
	if err != nil {
		return err
	}
	files, err := simulationFiles(c, truthFormat.BGZF)
	for _, file := range files {
		defer file.Abort()
	}
	if err != nil {
		return err
	}
	targets, queries, truths := files["output"], cmp.Or(files["queries"], files["output"]), files["truth"]
	var encoder format.Encoder
	var text []byte
	if truths != nil {
		encoder = truthFormat.NewEncoder(truthOptions(c, truthFormat))
		_, err = truths.Write(encoder.AppendHeader(nil))
	}
	for i := 1; i <= c.Int("pairs") && err == nil; i++ {
		target, query := seqio.Record{Name: targetName(i)}, seqio.Record{Name: "q" + strconv.Itoa(i)}
		truth := format.Alignment{Target: &target, Query: &query, Result: aligner.Result{Aligned: true, Alphabet: alphabet}}
		target.Letters, query.Letters, truth.Cigar = source.Pair(c.Int("length"))
		if err = cmp.Or(writeFASTA(targets, &target), writeFASTA(queries, &query), c.Err()); err == nil && truths != nil {
			truth.Edits, truth.TargetEnd, truth.QueryEnd = truth.Cigar.Stats().Edits(), len(target.Letters), len(query.Letters)
			truth.Score = -truth.Edits
			if text, err = encoder.Append(text[:0], &truth); err == nil {
				_, err = truths.Write(text)
			}
		}
	}
	if err != nil {
		return err
	}
	return output.CommitAll(slices.Collect(maps.Values(files))...)
}

// simulationFiles opens the outputs, by flag. It returns those that it opened
// also when it fails.
func simulationFiles(c *cli.Context, bgzfTruth bool) (map[string]*output.File, error) {
	files := map[string]*output.File{}
	var paths []string
	for _, flag := range []string{"output", "queries", "truth"} {
		if flag != "output" && !c.IsSet(flag) {
			continue
		}
		path := cmp.Or(c.String(flag), "-")
		if path != os.DevNull && slices.ContainsFunc(paths, func(other string) bool { return output.SamePath(path, other) }) {
			return files, cmdline.Usagef("--%s needs a file of its own", flag)
		}
		file, err := output.Create(c.Context, path, output.Options{Stdout: c.App.Writer, BGZF: flag == "truth" && bgzfTruth})
		if err != nil {
			return files, err
		}
		files[flag], paths = file, append(paths, path)
	}
	return files, nil
}

func targetName(pair int) string { return "t" + strconv.Itoa(pair) }

func truthOptions(c *cli.Context, f flags.Format) *format.Options {
	options := &format.Options{Version: programVersion(), CommandLine: flags.CommandLine(c), EqX: true}
	if f.ListsTargets {
		// The names all differ, so the header needs only the targets' length.
		standIn := bytes.Repeat([]byte("A"), c.Int("length"))
		options.References = format.NewReferences(func(yield func(string, []byte) bool) {
			for i := 1; i <= c.Int("pairs"); i++ {
				yield(targetName(i), standIn)
			}
		}, nil)
	}
	return options
}

func writeFASTA(file *output.File, record *seqio.Record) error {
	_, err := fmt.Fprintf(file, ">%s\n%s\n", record.Name, record.Letters)
	return err
}
