package main

import (
	"bytes"
	"math/rand/v2"

	"github.com/bandalign/bandalign/aligner/channel"
)

// builtInMappings is described in docs/benchmarks.md.
func builtInMappings() []search {
	const readPairs = 200_000
	minimap2 := func(preset string) searcher {
		return searcher{command: "minimap2 -t 1 -a -x " + preset + " TARGETS QUERIES", needs: debian("minimap2"), targetColumn: samTarget}
	}
	var (
		malaria = example{"smalt-examples", "smalt/test/data/genome_1.fa.gz"}
		human   = example{"vt-examples", "vt/examples/ref/20.fa.gz"}
		virus   = example{"gasic-examples", "gasic/examples/genomes/dwv.fasta.gz"}
		bee     = example{"gasic-examples", "gasic/examples/reads/SRR059298_subset.fastq.gz"}
		klebs   = example{"kleborate-examples", "kleborate/examples/data/Klebs_HS11286.fna.xz"}
		minION  = example{"python3-nanoget-examples", "python3-nanoget/examples/nanotest/reads.fastq.gz"}

		short = []searcher{
			minimap2("sr"),
			{command: "strobealign -t 1 --interleaved TARGETS QUERIES", needs: "the Rust crate strobealign", targetColumn: samTarget},
		}
		bwa                 = []searcher{{command: "bwa mem TARGETS QUERIES", prepare: "bwa index TARGETS", needs: debian("bwa"), targetColumn: samTarget}}
		noisy, hifi, genome = []searcher{minimap2("map-ont")}, []searcher{minimap2("map-hifi")}, []searcher{minimap2("asm20")}
	)
	return []search{
		{"map/pairs-coli", matesFrom(coli, readPairs), "map", short, countRight},
		{"map/pairs-malaria", matesFrom(malaria, readPairs), "map", short, countRight},
		{"map/pairs-human", matesFrom(human, readPairs), "map", short, countRight},
		{"map/bee-virus", readsIn(virus, bee), "map", bwa, countPlaced},
		{"map/nanopore", readsIn(klebs, minION), "map -x map-ont", noisy, countLetters},
		{"map/pacbio", func(string) (pairs, error) { return readPacbioSample(500) }, "map -x map-ont", noisy, countLetters},
		{"map/noisy-coli", longReadsFrom(coli, 1000, 10_000, 0.05), "map -x map-ont", noisy, countRight},
		{"map/accurate-human", longReadsFrom(human, 3000, 15_000, 0.003), "map -x map-hifi", hifi, countRight},
		{"compare/saureus", genomes("S.Aureus", "COL", "N315"), "compare", genome, countShare},
		{"compare/coli", genomes("E.Coli", "MG1655-K12", "DH1"), "compare", genome, countShare},
		{"compare/hpylori", genomes("H.Pylori", "ELS37", "Gambia94_24"), "compare", genome, countShare},
	}
}

var coli = example{"ragout-examples", "ragout/examples/E.Coli/references/MG1655-K12.fasta.gz"}

// origin is where in the targets a simulated read starts.
type origin struct{ target, position int }

// drawFragment returns a random stretch of the targets that has no N.
func (p *pairs) drawFragment(random *rand.Rand, length int) (origin, []byte) {
	for {
		at := origin{position: random.IntN(lettersOf(p.targets))}
		for ; at.position >= len(p.targets[at.target]); at.target++ {
			at.position -= len(p.targets[at.target])
		}
		if rest := p.targets[at.target][at.position:]; len(rest) >= length && bytes.IndexByte(rest[:length], 'N') < 0 {
			return at, rest[:length]
		}
	}
}

func (p *pairs) addRead(c *channel.Channel, at origin, letters []byte, reverse bool) {
	read, _ := c.Transmit(letters)
	p.queries, p.origins = append(p.queries, onStrand(read, reverse)), append(p.origins, at)
}

// matesFrom draws pairs of reads like Illumina's, from both ends of fragments of about 400 letters.
func matesFrom(genome example, count int) source {
	const length = 150
	return func(string) (p pairs, err error) {
		c, err := channel.New(channel.Model{Substitution: 0.006, Deletion: 0.0001, Insertion: 0.0001}, seed)
		if err != nil {
			return p, err
		}
		if p.targets, err = genome.read(); err != nil {
			return p, err
		}
		random := rand.New(rand.NewPCG(seed, seed))
		for p.mates = true; len(p.queries) < 2*count; {
			at, fragment := p.drawFragment(random, 300+random.IntN(101)+random.IntN(101))
			for _, reverse := range [][2]bool{{false, true}, {true, false}}[random.IntN(2)] {
				skipped := 0
				if reverse {
					skipped = len(fragment) - length
				}
				p.addRead(c, origin{at.target, at.position + skipped}, fragment[skipped:][:length], reverse)
			}
		}
		return p, nil
	}
}

// longReadsFrom draws noisy reads from either strand.
func longReadsFrom(genome example, count, length int, rate float64) source {
	return func(string) (p pairs, err error) {
		c, err := newChannel(rate)
		if err != nil {
			return p, err
		}
		if p.targets, err = genome.read(); err != nil {
			return p, err
		}
		random := rand.New(rand.NewPCG(seed, seed))
		for i := range count {
			at, fragment := p.drawFragment(random, length)
			p.addRead(c, at, fragment, i%2 == 1)
		}
		return p, nil
	}
}
