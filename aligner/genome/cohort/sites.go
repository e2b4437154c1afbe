package cohort

import (
	"cmp"
	"iter"
	"math"
	"slices"
)

// Site is a record of a multi-sample VCF: the SNPs at one position, or the indels after it.
type Site struct {
	// Position counts from 0 within one of the reference's Contigs.
	Contig, Position int
	// Alleles has the reference's first. The last may be "*", for the samples that lack the
	// site because of a deletion at an earlier one.
	Alleles []string
	// Genotypes has an index into Alleles, or Unknown, for each sample.
	Genotypes []int
}

// Unknown is the genotype of a sample whose letters are unaligned, ambiguous or in doubt.
const Unknown = -1

// cursor is the variants of a sample that are still to come.
type cursor struct {
	*Sample
	snps       []snp
	deletions  []gap
	insertions []insertion
}

func (k *cursor) skipToDeletion() {
	for len(k.deletions) > 0 && k.deletions[0].kind != deleted {
		k.deletions = k.deletions[1:]
	}
}

// next returns the positions of the next SNP, and of the letter before the next indel.
func (k *cursor) next() (snp, indel int) {
	snp, indel = math.MaxInt, math.MaxInt
	if len(k.snps) > 0 {
		snp = k.snps[0].position()
	}
	if len(k.deletions) > 0 {
		indel = k.deletions[0].start - 1
	}
	if len(k.insertions) > 0 {
		indel = min(indel, k.insertions[0].after)
	}
	return snp, indel
}

// change is what a sample has at a site: some letters, in place of so many of the reference's.
type change struct {
	letters  string
	replaced int
}

func (k *cursor) takeSNP(position int) (taken change) {
	if len(k.snps) > 0 && k.snps[0].position() == position {
		taken, k.snps = change{string(rune(k.snps[0].base())), 1}, k.snps[1:]
	}
	return taken
}

func (k *cursor) takeIndel(position int, before string) (taken change) {
	if _, indel := k.next(); indel != position {
		return taken
	}
	taken = change{before, 1}
	if len(k.insertions) > 0 && k.insertions[0].after == position {
		taken.letters, k.insertions = before+k.insertions[0].letters, k.insertions[1:]
	}
	if len(k.deletions) > 0 && k.deletions[0].start == position+1 {
		taken.replaced, k.deletions = k.deletions[0].end-position, k.deletions[1:]
		k.skipToDeletion()
	}
	return taken
}

// Sites yields the sites at which some sample has a variant, in order. Each is valid until the next.
func (c *Cohort) Sites() iter.Seq[*Site] {
	return func(yield func(*Site) bool) {
		samples := c.rows[1:]
		cursors, changes := make([]cursor, len(samples)), make([]change, len(samples))
		for i, s := range samples {
			cursors[i] = cursor{s, s.snps, s.gaps, s.insertions}
			cursors[i].skipToDeletion()
		}
		site := Site{Genotypes: make([]int, len(samples))}
		for {
			snp, indel := math.MaxInt, math.MaxInt
			for i := range cursors {
				nextSNP, nextIndel := cursors[i].next()
				snp, indel = min(snp, nextSNP), min(indel, nextIndel)
			}
			position := min(snp, indel)
			if position == math.MaxInt {
				return
			}
			before := string(rune(c.base(position)))
			for i := range cursors {
				if position == snp {
					changes[i] = cursors[i].takeSNP(position)
				} else {
					changes[i] = cursors[i].takeIndel(position, before)
				}
			}
			if c.describe(&site, position, position != snp, changes); !yield(&site) {
				return
			}
		}
	}
}

// describe fills in a site from the samples' changes, which are zero for those that have none.
func (c *Cohort) describe(site *Site, position int, indel bool, changes []change) {
	var distinct []change
	length := 1
	for _, change := range changes {
		if change.replaced > 0 && !slices.Contains(distinct, change) {
			distinct, length = append(distinct, change), max(length, change.replaced)
		}
	}
	slices.SortFunc(distinct, func(a, b change) int {
		return cmp.Or(cmp.Compare(a.replaced, b.replaced), cmp.Compare(a.letters, b.letters))
	})
	site.Contig, site.Position = c.locate(position)
	reference := string(appendPlain(nil, c.reference.Contigs()[site.Contig].Letters[site.Position:][:length]))
	site.Alleles = append(site.Alleles[:0], reference)
	for _, change := range distinct {
		site.Alleles = append(site.Alleles, change.letters+reference[change.replaced:])
	}
	// To lack an insertion, a sample must be known on both its sides.
	known := position + length
	if indel {
		known = max(known, position+2)
	}
	for i, change := range changes {
		genotype := 0
		if change.replaced > 0 {
			site.Genotypes[i] = 1 + slices.Index(distinct, change)
			continue
		}
		for _, g := range c.rows[i+1].gapsFrom(position) {
			if g.start >= known {
				break
			}
			if g.kind != deleted {
				genotype = Unknown
				break
			}
			// A deletion that starts after the site has a record of its own.
			if g.start <= position {
				genotype = len(distinct) + 1
			}
		}
		if site.Genotypes[i] = genotype; genotype == len(site.Alleles) {
			site.Alleles = append(site.Alleles, "*")
		}
	}
}
