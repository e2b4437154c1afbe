// Package pairs is the work of the commands align and distance.
package pairs

import (
	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/bandalign/bandalign/cmd/internal/match"
	"github.com/bandalign/bandalign/cmd/internal/pairing"
	"github.com/bandalign/bandalign/cmd/internal/progress"
	"github.com/bandalign/bandalign/cmd/internal/sink"
)

func pairingConfig(c *cli.Context) (pairing.Config, error) {
	config := pairing.Config{Paths: c.Args().Slice(), Rule: flags.Chosen[pairing.Rule](c, "pairing", pairing.RuleNames)}
	if c.IsSet("top") && config.Rule == pairing.Auto {
		config.Rule = pairing.Best
	}
	switch paths := config.Paths; {
	case c.IsSet("top") && (config.Rule != pairing.Best || c.Int("top") < 1):
		return config, cmdline.Usagef("--top needs --pairing best and a value of at least 1")
	case len(paths) < 1 || len(paths) > 3:
		return config, cmdline.Usagef("give TARGET QUERY [MATES] or one file of PAIRS, not %d files", len(paths))
	case len(paths) == 1 && config.Rule > pairing.Zip:
		return config, cmdline.Usagef("--pairing %s needs a TARGET and a QUERY file, which may be the same", pairing.RuleNames[config.Rule])
	}
	return config, flags.AsUsage(input.CheckPaths(append([]string{c.String("matrix")}, config.Paths...)...))
}

// Run is the action of align and distance.
func Run(c *cli.Context, formats []flags.Format, traceback bool) error {
	pairs, err := pairingConfig(c)
	if err != nil {
		return err
	}
	p := &pipeline{matching: match.Config{Traceback: traceback, AlignedOnly: c.Bool("aligned-only"), Mates: len(pairs.Paths) == 3}}
	if p.threads, pairs.Shard, err = flags.RunSettings(c); err != nil {
		return err
	}
	if p.matching.Options, err = flags.AlignerOptions(c, p.matching.Mates); err != nil {
		return err
	}
	if p.format, err = flags.ChooseFormat(formats, c.String("format"), c.String("output")); err != nil {
		return err
	}
	if p.records, err = flags.RecordOptions(c); err != nil {
		return err
	}
	if p.out, err = sink.Create(c, c.String("output"), append(c.Args().Slice(), c.String("matrix")), p.format.BGZF, p.threads); err != nil {
		return err
	}
	defer p.out.Abort()
	p.reporter = progress.Start(c.App.ErrWriter, c.Command.Name, c.Bool("quiet"))
	defer p.reporter.Close()

	pairs.Reading = progress.ReadingOptions(p.matching.Options.Alphabet, p.reporter)
	pairs.Reading.Ahead = p.threads > 1
	pairs.ListTargets, pairs.Renamed = p.format.ListsTargets, progress.RenameWarning(p.reporter)
	pairs.UnevenMeansBest, pairs.Misnamed = p.matching.Options.Mode != aligner.Global, p.warnMisnamed
	source, err := pairing.Open(c.Context, pairs)
	if err != nil {
		return err
	}
	defer source.Close()
	if source.Rule() == pairing.Best {
		p.matching.Top = max(c.Int("top"), 1)
	}
	isSAM := p.format.Name == "sam" || p.format.Name == "bam"
	p.matching.OneUnaligned, p.matching.Options.JudgePlacement = isSAM, isSAM || p.format.Name == "paf" || p.matching.Mates
	p.remarks = p.chooseRemarks(c, source)
	if err := p.run(c.Context, source); err != nil {
		return err
	}
	if name, count := source.Queries(); count == 0 && pairs.Shard.Whole() {
		p.reporter.Warn("%s holds no records", name)
	}
	return p.out.Commit()
}
