package aligner

import (
	"fmt"
	"slices"
	"strings"

	"github.com/biogo/biogo/align/matrix"
)

// namedMatrixSummary lists the names that NamedMatrix takes, for people.
const namedMatrixSummary = "BLOSUM30 to BLOSUM90 in steps of 5, BLOSUM62, BLOSUM80.blast, BLOSUM100, BLOSUMN, " +
	"PAM10 to PAM500 in steps of 10, PAM{40,80,120,160,200,250}.cdi, " +
	"DAYHOFF, GONNET, IDENTITY, MATCH, NUC.4, NUC.4.4"

// NamedMatrix returns one of NCBI's matrices, such as BLOSUM62, PAM250 or
// NUC.4.4. The name's case does not matter, and the error lists the names.
//
// BLOSUM80 is the table in third-bits that EMBOSS uses. BLAST's, in half-bits, is
// BLOSUM80.blast.
func NamedMatrix(name string) (*Matrix, error) {
	if strings.EqualFold(name, "BLOSUM80.blast") {
		return ReadMatrix(strings.NewReader(blastBLOSUM80))
	}
	for _, named := range namedMatrices {
		if strings.EqualFold(named.name, name) {
			return fromBiogo(*named.rows), nil
		}
	}
	return nil, fmt.Errorf("unknown matrix %q: choose from %s", name, namedMatrixSummary)
}

// biogoLetters gives the order of rows and columns in biogo's tables.
func biogoLetters(size int) string {
	const bases, nucleotides, residues = "-ACGT", "-ACMGRSVTWYHKDBN", "-ABCDEFGHIJKLMNPQRSTVWXYZ*"
	switch size {
	case len(bases):
		return bases
	case len(nucleotides):
		return nucleotides
	}
	return residues
}

// fromBiogo leaves out the rows and columns of zeros that biogo has for the
// gap and for letters that the original matrix lacks: J, and GONNET's B and Z.
func fromBiogo(rows [][]int) *Matrix {
	letters := biogoLetters(len(rows))
	var defined []int
	for i, row := range rows {
		if slices.ContainsFunc(row, func(score int) bool { return score != 0 }) {
			defined = append(defined, i)
		}
	}
	m := &Matrix{scores: make([]int, 0, len(defined)*len(defined))}
	for _, row := range defined {
		m.letters += letters[row : row+1]
		for _, column := range defined {
			m.scores = append(m.scores, rows[row][column])
		}
	}
	return m
}

// namedMatrices holds only constants and addresses, so that the linker lays it
// out and no code runs at start-up.
var namedMatrices = [...]struct {
	name string
	rows *[][]int
}{
	{"BLOSUM30", &matrix.BLOSUM30},
	{"BLOSUM35", &matrix.BLOSUM35},
	{"BLOSUM40", &matrix.BLOSUM40},
	{"BLOSUM45", &matrix.BLOSUM45},
	{"BLOSUM50", &matrix.BLOSUM50},
	{"BLOSUM55", &matrix.BLOSUM55},
	{"BLOSUM60", &matrix.BLOSUM60},
	{"BLOSUM62", &matrix.BLOSUM62},
	{"BLOSUM65", &matrix.BLOSUM65},
	{"BLOSUM70", &matrix.BLOSUM70},
	{"BLOSUM75", &matrix.BLOSUM75},
	{"BLOSUM80", &matrix.BLOSUM80},
	{"BLOSUM85", &matrix.BLOSUM85},
	{"BLOSUM90", &matrix.BLOSUM90},
	{"BLOSUM100", &matrix.BLOSUM100},
	{"BLOSUMN", &matrix.BLOSUMN},
	{"DAYHOFF", &matrix.DAYHOFF},
	{"GONNET", &matrix.GONNET},
	{"IDENTITY", &matrix.IDENTITY},
	{"MATCH", &matrix.MATCH},
	{"NUC.4", &matrix.NUC_4},
	{"NUC.4.4", &matrix.NUC_4_4},
	{"PAM10", &matrix.PAM10},
	{"PAM20", &matrix.PAM20},
	{"PAM30", &matrix.PAM30},
	{"PAM40", &matrix.PAM40},
	{"PAM40.cdi", &matrix.PAM40_cdi},
	{"PAM50", &matrix.PAM50},
	{"PAM60", &matrix.PAM60},
	{"PAM70", &matrix.PAM70},
	{"PAM80", &matrix.PAM80},
	{"PAM80.cdi", &matrix.PAM80_cdi},
	{"PAM90", &matrix.PAM90},
	{"PAM100", &matrix.PAM100},
	{"PAM110", &matrix.PAM110},
	{"PAM120", &matrix.PAM120},
	{"PAM120.cdi", &matrix.PAM120_cdi},
	{"PAM130", &matrix.PAM130},
	{"PAM140", &matrix.PAM140},
	{"PAM150", &matrix.PAM150},
	{"PAM160", &matrix.PAM160},
	{"PAM160.cdi", &matrix.PAM160_cdi},
	{"PAM170", &matrix.PAM170},
	{"PAM180", &matrix.PAM180},
	{"PAM190", &matrix.PAM190},
	{"PAM200", &matrix.PAM200},
	{"PAM200.cdi", &matrix.PAM200_cdi},
	{"PAM210", &matrix.PAM210},
	{"PAM220", &matrix.PAM220},
	{"PAM230", &matrix.PAM230},
	{"PAM240", &matrix.PAM240},
	{"PAM250", &matrix.PAM250},
	{"PAM250.cdi", &matrix.PAM250_cdi},
	{"PAM260", &matrix.PAM260},
	{"PAM270", &matrix.PAM270},
	{"PAM280", &matrix.PAM280},
	{"PAM290", &matrix.PAM290},
	{"PAM300", &matrix.PAM300},
	{"PAM310", &matrix.PAM310},
	{"PAM320", &matrix.PAM320},
	{"PAM330", &matrix.PAM330},
	{"PAM340", &matrix.PAM340},
	{"PAM350", &matrix.PAM350},
	{"PAM360", &matrix.PAM360},
	{"PAM370", &matrix.PAM370},
	{"PAM380", &matrix.PAM380},
	{"PAM390", &matrix.PAM390},
	{"PAM400", &matrix.PAM400},
	{"PAM410", &matrix.PAM410},
	{"PAM420", &matrix.PAM420},
	{"PAM430", &matrix.PAM430},
	{"PAM440", &matrix.PAM440},
	{"PAM450", &matrix.PAM450},
	{"PAM460", &matrix.PAM460},
	{"PAM470", &matrix.PAM470},
	{"PAM480", &matrix.PAM480},
	{"PAM490", &matrix.PAM490},
	{"PAM500", &matrix.PAM500},
}
