// Package mapping is the work of the command map.
package mapping

import (
	"cmp"
	"context"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/aligner/mapper"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/bandalign/bandalign/cmd/internal/progress"
	"github.com/bandalign/bandalign/cmd/internal/shard"
	"github.com/bandalign/bandalign/cmd/internal/sink"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/seqio/format"
)

// Formats has the default first.
var Formats = flags.FormatsNamed("sam", "bam", "paf", "tsv", "text")

// Run is the action of map.
func Run(c *cli.Context) (err error) {
	paths, p := c.Args().Slice(), new(pipeline)
	part, err := p.readFlags(c)
	if err != nil {
		return err
	}
	if p.out, err = sink.Create(c, c.String("output"), append(paths, c.String("matrix")), p.format.BGZF, p.threads); err != nil {
		return err
	}
	defer p.out.Abort()
	p.reporter = progress.Start(c.App.ErrWriter, c.Command.Name, c.Bool("quiet"))
	defer p.reporter.Close()

	reading := progress.ReadingOptions(encode.DNA, p.reporter)
	reading.Ahead = p.threads > 1
	source, err := openSource(paths[1:], reading, !part.Whole())
	defer source.close()
	if err != nil {
		return err
	}
	first, err := source.first()
	if err == nil {
		err = p.loadReference(paths[0], reading)
	}
	if err == nil {
		err = p.suit(c, first, source.reads.Name)
	}
	if err == nil && !part.Whole() {
		err = source.selectShard(c.Context, part)
	}
	if err == nil {
		err = p.run(c.Context, source)
	}
	if err != nil {
		return err
	}
	if source.next == 0 && part.Whole() {
		p.reporter.Warn("%s holds no records", source.reads.Name)
	}
	if err := p.out.Commit(); err != nil {
		return err
	}
	p.reporter.Report("%s", p.total.describe(p.options.MaxInsert))
	return nil
}

func (p *pipeline) readFlags(c *cli.Context) (part shard.Shard, err error) {
	paths := c.Args().Slice()
	switch {
	case len(paths) < 2 || len(paths) > 3:
		return part, cmdline.Usagef("give REFERENCE READS [MATES], not %d files", len(paths))
	case c.IsSet("max-insert") && c.Int("max-insert") < 1:
		return part, cmdline.Usagef("--max-insert must be at least 1")
	}
	if err := input.CheckPaths(append([]string{c.String("matrix")}, paths...)...); err != nil {
		return part, flags.AsUsage(err)
	}
	if p.threads, part, err = flags.RunSettings(c); err != nil {
		return part, err
	}
	if p.format, err = flags.ChooseFormat(Formats, c.String("format"), c.String("output")); err != nil {
		return part, err
	}
	p.records, err = flags.RecordOptions(c)
	return part, err
}

func (p *pipeline) loadReference(path string, options seqio.Options) error {
	in, err := input.OpenStream(path, options, false)
	if err != nil {
		return err
	}
	defer in.Close()
	var contigs [][]byte
	for in.More() {
		record, err := in.Read()
		if err != nil {
			return err
		} else if !input.LooksLikeBases(record.Letters) {
			return in.Errorf("%s is not nucleotides; for proteins use bandalign align --mode local --pairing best", record.Name)
		}
		p.contigs, contigs = append(p.contigs, record), append(contigs, record.Letters)
	}
	if len(contigs) == 0 {
		return fmt.Errorf("%s holds no records, so the reads have no reference", in.Name)
	}
	if p.reference, err = mapper.NewReference(contigs, p.threads); err != nil {
		return fmt.Errorf("%s: %w", in.Name, err)
	}
	if p.records.QueryRenamed = progress.RenameWarning(p.reporter); p.format.ListsTargets {
		p.records.References = format.NewReferences(func(yield func(string, []byte) bool) {
			for _, contig := range p.contigs {
				if !yield(contig.Name, contig.Letters) {
					return
				}
			}
		}, p.records.QueryRenamed)
	}
	return nil
}

// suit sets the options by the flags and, where those are silent, by the first fragments of a file.
func (p *pipeline) suit(c *cli.Context, first *batch, name string) error {
	var survey mapper.Survey
	odd := 0
	err := first.each(func(reads []seqio.Record) error {
		if survey.AddRead(len(reads[0].Letters), reads[0].Quality); !input.LooksLikeBases(reads[0].Letters) {
			odd++
		}
		return nil
	})
	if err == nil && 2*odd > len(first.paired) {
		err = fmt.Errorf("%s: the reads are not nucleotides", name)
	}
	if err != nil {
		return err
	}
	if p.options, err = flags.MapperOptions(c, cmp.Or(c.String("preset"), survey.Preset())); err != nil {
		return err
	}
	m, err := mapper.New(p.reference, p.options)
	if err != nil || p.options.MaxInsert > 0 {
		return flags.AsUsage(err)
	}
	err = surveyPairs(c.Context, m, first, &survey)
	p.options.MaxInsert = survey.MaxInsert()
	return err
}

func surveyPairs(ctx context.Context, m *mapper.Mapper, first *batch, survey *mapper.Survey) error {
	return first.each(func(reads []seqio.Record) error {
		if len(reads) == 1 {
			return nil
		}
		mates, err := m.MapPair(ctx, format.TemplateName(reads[0].Name), reads[0].Letters, reads[1].Letters)
		survey.AddPair(mates)
		return err
	})
}
