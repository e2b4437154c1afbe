package compare

import (
	"cmp"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/cmd/internal/input"
	"github.com/bandalign/bandalign/cmd/internal/output"
	"github.com/bandalign/bandalign/cmd/internal/progress"
	"github.com/bandalign/bandalign/cmd/internal/sink"
	"github.com/bandalign/bandalign/cmd/internal/table"
	"github.com/bandalign/bandalign/seqio/format"
)

var (
	tableFormat  = flags.Format{Name: "tsv", Suffixes: []string{"tsv", "tab", "txt", "text"}}
	phylipFormat = flags.Format{Name: "phylip", Suffixes: []string{"phy", "phylip", "dist"}}
	// Formats are those of -o, and structuralFormats those of --sv.
	Formats           = slices.Concat([]flags.Format{tableFormat, phylipFormat}, flags.FormatsNamed("paf", "sam", "bam", "vcf"), []flags.Format{cohortFASTA})
	structuralFormats = append(flags.FormatsNamed("vcf"), tableFormat, flags.Format{Name: "bed", Suffixes: []string{"bed"}})
)

// pairEncoder appends a file's text for one pair. The genomes are nil for a pair that its
// sketches ruled out.
type pairEncoder func(dst []byte, pair *comparedPair, target, query *genome.Genome) ([]byte, error)

// compareFile is one output. It is written pair by pair, or at the end, or both: any of its
// functions may be nil.
type compareFile struct {
	*sink.File
	path string
	bgzf bool
	// needsUnrelated is true when even an unrelated pair's text takes its genomes.
	needsUnrelated bool

	makeHeader func() []byte
	// newEncoder is called for each goroutine.
	newEncoder func() pairEncoder
	// collect sees the pairs in order.
	collect func(*comparedPair)
	finish  func(io.Writer) error
}

// compareOutputs is the files of a run, and what they share.
type compareOutputs struct {
	genomes *genomeSource
	files   []*compareFile
	records *format.Options
	// listsTarget is true when some file needs the only target, and showsBlocks when
	// some file is empty for an unrelated pair.
	listsTarget, showsBlocks bool
	target                   *genome.Genome
	// mask is nil unless maskPath names its file.
	maskPath string
	mask     *genome.Mask
	// cohort is nil unless some file takes it.
	cohort   *cohortOutput
	reporter *progress.Reporter
}

func createCompareOutputs(c *cli.Context, genomes *genomeSource, threads int) (*compareOutputs, error) {
	records, err := flags.RecordOptions(c)
	if err != nil {
		return nil, err
	}
	records.SpellStructural = c.Bool("sv-letters")
	o := &compareOutputs{genomes: genomes, records: records, maskPath: c.String("mask")}
	if err := o.plan(c, threads); err != nil {
		return nil, err
	}
	inputs := append(slices.Clone(genomes.paths), c.String("list"), c.String("from-calls"), o.maskPath)
	for i, f := range o.files {
		if f.File, err = sink.Create(c, f.path, inputs, f.bgzf, threads); err != nil {
			o.files = o.files[:i]
			o.abort()
			return nil, err
		}
	}
	return o, nil
}

// plan lists the files that the flags ask for, or says why they cannot be written.
func (o *compareOutputs) plan(c *cli.Context, threads int) error {
	main, err := flags.ChooseFormat(Formats, c.String("format"), c.String("output"))
	if err != nil {
		return err
	}
	switch share := c.Float64("core-share"); {
	case (c.Bool("core") || c.IsSet("core-share")) && main.Name != cohortFASTA.Name:
		return cmdline.Usagef("--core and --core-share shape the alignment: add -o FILE.fa or --format fasta")
	case !(0 <= share && share <= 100):
		return cmdline.Usagef("--core-share is a percentage, from 0 to 100")
	case c.Bool("sv-letters") && !c.IsSet("sv"):
		return cmdline.Usagef("--sv-letters needs --sv FILE.vcf")
	case o.maskPath != "" && !o.genomes.hasOneTarget():
		return cmdline.Usagef("--mask is for one target genome: name it with --reference")
	}
	fromCalls := c.IsSet("from-calls")
	for _, wanted := range []struct {
		flag   string
		cohort bool
		plan   func() (*compareFile, error)
	}{
		{"output", main.Name == "vcf" || main.Name == cohortFASTA.Name, func() (*compareFile, error) { return o.mainFile(c, main) }},
		{"table", false, o.tableFile},
		{"phylip", false, o.phylipFile},
		{"sv", false, func() (*compareFile, error) { return o.structuralFile(c.String("sv")) }},
		{"contigs", false, o.contigsFile},
		{"snp-matrix", true, func() (*compareFile, error) { return o.snpMatrixFile(c, threads) }},
		{"calls", true, func() (*compareFile, error) { return o.callsFile(c) }},
	} {
		path := c.String(wanted.flag)
		// Calls have no table to print by default.
		if wanted.flag == "output" && (!fromCalls || c.IsSet("format")) {
			path = cmp.Or(path, "-")
		}
		if path == "" {
			continue
		}
		if fromCalls && (!wanted.cohort || wanted.flag == "calls") {
			return cmdline.Usagef("--from-calls writes only a cohort's VCF, alignment and --snp-matrix")
		}
		if slices.ContainsFunc(o.files, func(f *compareFile) bool { return output.SamePath(f.path, path) }) {
			return cmdline.Usagef("two outputs would go to %s", path)
		}
		f, err := wanted.plan()
		if err != nil {
			return err
		}
		f.path, o.files = path, append(o.files, f)
	}
	switch {
	case len(o.files) == 0:
		return cmdline.Usagef("--from-calls needs -o FILE.vcf, -o FILE.fa or --snp-matrix")
	case c.Bool("keep-doubtful") && o.cohort == nil:
		return cmdline.Usagef("--keep-doubtful is for a cohort's files; the VCF of one pair has every variant, with its FILTER")
	}
	return nil
}

func (o *compareOutputs) mainFile(c *cli.Context, f flags.Format) (*compareFile, error) {
	switch {
	case f.Name == tableFormat.Name:
		return o.tableFile()
	case f.Name == phylipFormat.Name:
		return o.phylipFile()
	case f.Name == cohortFASTA.Name:
		return o.alignmentFile(c)
	case f.Name == "vcf" && o.genomes.isOnePair():
		return o.variantsFile(), nil
	case f.Name == "vcf":
		return o.cohortVCFFile(c)
	}
	return o.blocksFile(f)
}

// start makes the headers.
func (o *compareOutputs) start(reporter *progress.Reporter) (err error) {
	if o.reporter = reporter; o.listsTarget || o.maskPath != "" {
		if o.target, err = o.genomes.target(); err != nil {
			return err
		}
	}
	if o.listsTarget {
		o.records.References, o.records.QueryRenamed = ReferencesOf(o.target, progress.RenameWarning(reporter)), progress.RenameWarning(reporter)
	}
	if o.maskPath != "" {
		if err := input.ReadText(o.maskPath, o.readMask); err != nil {
			return err
		}
	}
	if o.cohort != nil {
		o.cohort.start(o.genomes.names[0], o.target, o.mask, reporter)
	}
	for _, f := range o.files {
		if f.makeHeader != nil {
			f.Header = f.makeHeader()
		}
	}
	return nil
}

func (o *compareOutputs) readMask(r io.Reader) error {
	regions, err := table.ReadBED(r, o.target)
	o.mask = genome.NewMask(regions)
	return err
}

func (o *compareOutputs) needsUnrelated() bool {
	return o.cohort != nil || slices.ContainsFunc(o.files, func(f *compareFile) bool { return f.needsUnrelated })
}

// newEncoder returns the function with which one goroutine readies its pairs for write.
func (o *compareOutputs) newEncoder() func(pair *comparedPair, target, query *genome.Genome) error {
	encoders := make([]pairEncoder, len(o.files))
	for i, f := range o.files {
		if f.newEncoder != nil {
			encoders[i] = f.newEncoder()
		}
	}
	return func(pair *comparedPair, target, query *genome.Genome) (err error) {
		if o.cohort != nil {
			pair.sample = o.cohort.masked(o.cohort.Call(pair.queryName, query, &pair.row.Comparison, o.cohort.keepDoubtful))
		}
		if pair.texts == nil {
			pair.texts = make([][]byte, len(encoders))
		}
		for i := 0; i < len(encoders) && err == nil; i++ {
			if encoders[i] != nil {
				pair.texts[i], err = encoders[i](pair.texts[i][:0], pair, target, query)
			}
		}
		return err
	}
}

func (o *compareOutputs) write(pair *comparedPair) error {
	if o.showsBlocks && len(pair.row.Blocks) == 0 {
		o.reporter.Warn("%s and %s are unrelated, so nothing of them is aligned; --min-shared 0 aligns what little such pairs share",
			pair.row.Target, pair.row.Query)
	}
	if row := &pair.row; o.showsBlocks && 5*row.Doubted > row.TargetAligned && (o.cohort == nil || !o.cohort.keepDoubtful) {
		o.reporter.Warn("filters hide %.0f%% of what %s shares with %s, so its variants and distances are too few; see the table's column known for others like it",
			100*row.Doubted/row.TargetAligned, row.Query, row.Target)
	}
	if o.cohort != nil {
		o.cohort.add(pair.sample)
	}
	for i, f := range o.files {
		if f.collect != nil {
			f.collect(pair)
		}
		if err := f.Send(o.reporter, pair.texts[i]); err != nil {
			return err
		}
	}
	return nil
}

// commit finishes every file before it puts any in place.
func (o *compareOutputs) commit() error {
	o.reporter.Close()
	var files []*output.File
	for _, f := range o.files {
		err := f.Put(nil)
		if err == nil && f.finish != nil {
			err = f.finish(f)
		}
		if err != nil {
			return err
		}
		files = append(files, f.File.File)
	}
	return output.CommitAll(files...)
}

func (o *compareOutputs) abort() {
	for _, f := range o.files {
		f.Abort()
	}
}
