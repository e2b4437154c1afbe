package main

import (
	"strings"
	"testing"
)

func TestUnsortedVCFIsWarnedOf(t *testing.T) {
	const target, early, late = "GATTACAGGC\n", "GCTTACAGGC\n", "GATTACAGTC\n"
	for pairs, sorted := range map[string]bool{
		">a\n" + target + ">1\n" + early + ">a\n" + target + ">2\n" + late:                                   true,
		">a\n" + target + ">1\n" + late + ">b\n" + target + ">2\n" + early:                                   true,
		">a\n" + target + ">1\n" + late + ">a\n" + target + ">2\n" + early:                                   false,
		">a\n" + target + ">1\n" + early + ">b\n" + target + ">2\n" + late + ">a\n" + target + ">3\n" + late: false,
	} {
		inFolderWith(t, "pairs.fa", pairs)
		if got := try(t, "align --format vcf pairs.fa"); got.status != 0 || strings.Contains(got.stderr, "bcftools sort") == sorted {
			t.Errorf("%q gave %+v", pairs, got)
		}
	}
}
