package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/cmd/internal/mapping"
)

func mapCommand() *cli.Command {
	return &cli.Command{
		Name:      "map",
		Usage:     "place reads or mates in a genome, and write SAM or another format",
		ArgsUsage: "REFERENCE READS [MATES]",
		Description: "Each read gets its best place on either strand, and mates their best pair of places. Without MATES, " +
			"neighbours in READS that share a name are mates. A long read may be split into parts, and reads from SAM or BAM keep their tags. " +
			"op:A:Y says that no place scores higher, and MAPQ how much worse the next is.",
		UsageText: "bandalign map genome.fa r1.fq.gz r2.fq.gz | samtools sort -o reads.bam\n" +
			"bandalign map -R '@RG\\tID:run1\\tSM:sample1' genome.fa interleaved.fq -o reads.bam\n" +
			"bandalign map genome.fa unaligned.bam | samtools sort -o long.bam",
		Flags:  slices.Concat(flags.Mapper(), []cli.Flag{flags.Output(), flags.FormatChoice(mapping.Formats)}, flags.Records(), flags.Running()),
		Action: mapping.Run,
	}
}
