package compare

import (
	"io"
	"math"
	"sync"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/aligner/genome/cohort"
	"github.com/bandalign/bandalign/cmd/internal/batch"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/bandalign/bandalign/cmd/internal/progress"
	"github.com/bandalign/bandalign/cmd/internal/table"
	"github.com/bandalign/bandalign/seqio/format"
)

var cohortFASTA = flags.Format{Name: "fasta", Suffixes: []string{"fa", "fasta", "afa", "fas", "fna", "mfa", "aln"}}

// cohortOutput is the cohort that some files of a run show.
type cohortOutput struct {
	*cohort.Cohort
	keepDoubtful bool
	mask         *genome.Mask
	// keepsSamples is false when they only pass through, as calls.
	keepsSamples bool
	columns      func() *cohort.Columns
	names        batch.Namer
	reporter     *progress.Reporter
}

// needCohort readies the cohort for a file. One that is not by rows takes every sample at once.
func (o *compareOutputs) needCohort(c *cli.Context, what string, byRows bool) error {
	switch {
	case !o.genomes.plan.Reference:
		return cmdline.Usagef("%s needs one reference for all genomes: name it with --reference", what)
	case !byRows && !o.genomes.part.Whole():
		return cmdline.Usagef("a shard has too few genomes for %s: write --calls, concatenate those of the shards, and use --from-calls", what)
	case o.cohort == nil:
		o.cohort, o.listsTarget, o.showsBlocks = &cohortOutput{keepDoubtful: c.Bool("keep-doubtful")}, true, true
	}
	return nil
}

func (o *cohortOutput) start(name string, reference *genome.Genome, mask *genome.Mask, reporter *progress.Reporter) {
	o.Cohort, o.names, o.reporter = cohort.New(name, reference), batch.Namer{name: 1}, reporter
	o.columns, o.mask = sync.OnceValue(o.Columns), mask
}

func (o *cohortOutput) masked(sample *cohort.Sample) *cohort.Sample {
	if o.mask != nil {
		o.Mask(sample, o.mask)
	}
	return sample
}

func (o *cohortOutput) add(sample *cohort.Sample) {
	if o.keepsSamples {
		sample.Name = uniqueName(o.names, sample.Name, o.reporter)
		o.Add(sample)
	}
}

// read adds the samples in a file of calls.
func (o *cohortOutput) read(path string) error {
	return input.ReadText(path, func(r io.Reader) error {
		samples, err := o.Read(r)
		for _, sample := range samples {
			o.add(o.masked(sample))
		}
		return err
	})
}

// cohortFile is a file that is written when all the samples are in.
func (o *compareOutputs) cohortFile(c *cli.Context, what string, byRows bool, write func(io.Writer) error) (*compareFile, error) {
	if err := o.needCohort(c, what, byRows); err != nil {
		return nil, err
	}
	o.cohort.keepsSamples = true
	return &compareFile{finish: write}, nil
}

func (o *compareOutputs) callsFile(c *cli.Context) (*compareFile, error) {
	encode := func(dst []byte, pair *comparedPair, _, _ *genome.Genome) ([]byte, error) {
		return pair.sample.Append(dst), nil
	}
	return &compareFile{
		makeHeader: func() []byte { return o.cohort.AppendHeader(nil) },
		newEncoder: func() pairEncoder { return encode },
	}, o.needCohort(c, "--calls", true)
}

func (o *compareOutputs) cohortVCFFile(c *cli.Context) (*compareFile, error) {
	return o.cohortFile(c, "a VCF of many genomes", false, func(w io.Writer) error {
		// Without the command line, merged shards give the very file of one run.
		options := *o.records
		options.CommandLine = ""
		return format.WriteCohortVCF(w, &options, o.cohort.Cohort)
	})
}

func (o *compareOutputs) snpMatrixFile(c *cli.Context, threads int) (*compareFile, error) {
	return o.cohortFile(c, "--snp-matrix", false, func(w io.Writer) error {
		columns, names := o.cohort.columns(), o.cohort.Names()
		if worst := o.cohort.poorestRow(); 2*columns.Missing(worst) > columns.Len() {
			o.reporter.Warn("%s has no base in %d of the %d columns that vary, so its SNP distances are too low; check known in the table for others like it",
				names[worst], columns.Missing(worst), columns.Len())
		}
		return table.WriteSNPs(w, names, columns.Distances(threads))
	})
}

func (o *compareOutputs) alignmentFile(c *cli.Context) (*compareFile, error) {
	if share := 100.0; c.Bool("core") || c.IsSet("core-share") {
		if c.IsSet("core-share") {
			share = c.Float64("core-share")
		}
		return o.cohortFile(c, "--core", false, func(w io.Writer) error { return o.cohort.writeCore(w, share) })
	}
	return o.cohortFile(c, "an alignment in FASTA", true, func(w io.Writer) error {
		// Only the first shard has the reference, so that the shards' files can be concatenated.
		first, _ := o.genomes.part.Range(1 << 30)
		var letters []byte
		for row, name := range o.cohort.Names() {
			if row == 0 && first > 0 {
				continue
			}
			letters = o.cohort.AppendRow(letters[:0], row)
			if err := writeAlignedRow(w, name, letters); err != nil {
				return err
			}
		}
		return nil
	})
}

// poorestRow returns the row that lacks the most of the columns that vary.
func (o *cohortOutput) poorestRow() (worst int) {
	columns, most := o.columns(), 0
	for row := range o.Names() {
		if missing := columns.Missing(row); missing > most {
			worst, most = row, missing
		}
	}
	return worst
}

func (o *cohortOutput) writeCore(w io.Writer, percent float64) error {
	columns, names, kept := o.columns(), o.Names(), 0
	for row, letters := range columns.SoftCore(int(math.Ceil(percent * float64(len(names)) / 100))) {
		if err := writeAlignedRow(w, names[row], letters); err != nil {
			return err
		}
		kept = len(letters)
	}
	if worst := o.poorestRow(); columns.Len() == 0 {
		o.reporter.Warn("no genome has a trusted SNP, so the core alignment has no columns")
	} else if 2*kept < columns.Len() {
		o.reporter.Warn("--core keeps only %d of the %d columns that vary; %s lacks the most, %d: leave such genomes out, or allow for them with --core-share",
			kept, columns.Len(), names[worst], columns.Missing(worst))
	}
	return nil
}

func writeAlignedRow(w io.Writer, name string, letters []byte) error {
	const lineWidth, linesPerWrite = 60, 1000
	text := append(make([]byte, 0, (lineWidth+1)*min(linesPerWrite, len(letters)/lineWidth+2)), ">"+name+"\n"...)
	for {
		for i := 0; i < linesPerWrite && len(letters) > 0; i++ {
			n := min(len(letters), lineWidth)
			text, letters = append(append(text, letters[:n]...), '\n'), letters[n:]
		}
		if _, err := w.Write(text); err != nil || len(letters) == 0 {
			return err
		}
		text = text[:0]
	}
}
