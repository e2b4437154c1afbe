package service

import (
	"context"
	"strconv"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/cmd/internal/compare"
	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/seqio/format"
	"github.com/urfave/cli/v2"
)

// assembly is a genome to compare. Its contigs are named by their indexes.
type assembly struct{ *genome.Genome }

func openGenome(_ context.Context, _ []string, sequences [][]byte) (resource, error) {
	contigs := make([]genome.Contig, len(sequences))
	for i, letters := range sequences {
		contigs[i] = genome.Contig{Name: strconv.Itoa(i), Letters: letters}
	}
	g, err := genome.New(contigs)
	return assembly{g}, err
}

// serve compares the assembly with the query whose handle is Number, under the options in the first item.
func (target assembly) serve(ctx context.Context, r *Request, out *reply) error {
	known, _ := resources.Load(r.Number)
	query := known.(opened).resource.(assembly)
	var options genome.Options
	err := parse(withThreads(flags.Comparer()), wordsOf(r.Items[0]), func(c *cli.Context) (err error) {
		if options, err = flags.ComparerOptions(c); err == nil {
			options.Threads, err = threadsOf(c)
		}
		return err
	})
	if err != nil {
		return err
	}
	comparer, err := genome.NewComparer(options)
	if err != nil {
		return err
	}
	c, err := comparer.Compare(ctx, target.Genome, query.Genome)
	if err != nil {
		return err
	}
	vcf, err := compare.AppendVariants(nil, &format.Options{References: compare.ReferencesOf(target.Genome, nil)}, target.Genome, query.Genome, &c)
	out.comparison(&c, string(vcf))
	return err
}

// comparison has the figures of Python's Comparison, its blocks, the rows of a VCF and its structural variants.
func (r *reply) comparison(c *genome.Comparison, vcf string) {
	related := len(c.Blocks) > 0
	r.tuple(4)
	r.tuple(9)
	if r.bool(related); related {
		r.float(c.Identity)
	} else {
		r.none()
	}
	for _, share := range [...]float64{c.TargetAligned, c.QueryAligned, c.Known} {
		r.float(share)
	}
	for _, count := range [...]int{c.SNPs, c.TrustedSNPs, c.Indels, c.Inversions} {
		r.intIf(related, count)
	}
	r.tuple(len(c.Blocks))
	for _, b := range c.Blocks {
		r.tuple(3)
		r.int(b.Target)
		r.int(b.Query)
		r.result(&b.Result)
	}
	r.text(vcf)
	r.tuple(len(c.Structural))
	for _, v := range c.Structural {
		r.tuple(7)
		r.text(v.Kind.String())
		r.int(v.Length)
		r.text(v.Doubt.String())
		r.text(strandOf(v.Reverse))
		r.region(v.Target)
		r.region(v.Query)
		if mate := v.Breakends[1]; v.Kind == genome.Join {
			r.region(genome.Region{Contig: mate.Contig, Start: mate.Position, End: mate.Position + 1})
		} else {
			r.none()
		}
	}
}

func (r *reply) region(on genome.Region) {
	r.tuple(3)
	r.int(on.Contig)
	r.int(on.Start)
	r.int(on.End)
}
