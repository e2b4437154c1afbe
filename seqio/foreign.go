package seqio

import (
	"fmt"
	"strings"
)

// refuseForeign fails on the start of a file in a format that is not ours.
func refuseForeign(start []byte) error {
	if name := foreignFormat(string(start)); name != "" {
		return fmt.Errorf("not FASTA or FASTQ: this looks like %s", name)
	}
	return nil
}

// foreignFormat names the format of a file that is often mistaken for ours.
func foreignFormat(start string) string {
	const samtools = "; convert it with samtools fastq"
	start = strings.TrimPrefix(start, byteOrderMark)
	for _, format := range [...]struct{ prefix, name string }{
		{"BAM\x01", "BAM" + samtools},
		{"CRAM\x02", "CRAM" + samtools},
		{"CRAM\x03", "CRAM" + samtools},
		{"@HD\tVN:", "SAM" + samtools},
		{"@SQ\tSN:", "SAM" + samtools},
		{"LOCUS ", "GenBank"},
		{"ID   ", "EMBL or UniProt text"},
		{"##fileformat=VCF", "VCF"},
		{"##gff-version", "GFF"},
		{"CLUSTAL", "a Clustal alignment"},
		{"# STOCKHOLM", "a Stockholm alignment"},
		{"#NEXUS", "NEXUS"},
		{"\x43\x27\x41\x1a", "2bit"},
		{"ABIF", "an ABI trace"},
		{"NCBI.sra", "an SRA archive"},
		{"PK\x03\x04", "a zip archive or an office document"},
		{"{\\rtf", "rich text; save it as plain text"},
		{"<!DOCTYPE", "a web page"},
		{"<html", "a web page"},
		{"\xff\xfe\x00\x00", "UTF-32 text; save it as UTF-8"},
		{"\x00\x00\xfe\xff", "UTF-32 text; save it as UTF-8"},
	} {
		if strings.HasPrefix(start, format.prefix) {
			return format.name
		}
	}
	if len(start) == sniffSize && strings.HasSuffix(start, "\x00ustar") {
		return "a tar archive; unpack it first"
	}
	return ""
}
