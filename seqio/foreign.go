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

// foreignFormat names the format of a file that is often mistaken for ours, and the remedy.
func foreignFormat(start string) string {
	const (
		samtools = "; convert it with samtools view -b"
		seqret   = "; convert it to FASTA, as with EMBOSS's seqret"
		webPage  = "a web page; download the file that it links to"
	)
	start = strings.TrimPrefix(start, byteOrderMark)
	for _, format := range [...]struct{ prefix, name string }{
		{"CRAM\x02", "CRAM" + samtools},
		{"CRAM\x03", "CRAM" + samtools},
		{"##fileformat=VCF", "VCF; make a sequence of it with bcftools consensus"},
		{"CLUSTAL", "a Clustal alignment" + seqret},
		{"# STOCKHOLM", "a Stockholm alignment" + seqret},
		{"#NEXUS", "NEXUS" + seqret},
		{"\x43\x27\x41\x1a", "2bit; convert it with twoBitToFa"},
		{"ABIF", "an ABI trace" + seqret},
		{"NCBI.sra", "an SRA archive; convert it with fasterq-dump"},
		{"PK\x03\x04", "a zip archive or an office document; unpack it, or save it as plain text"},
		{"{\\rtf", "rich text; save it as plain text"},
		{"<!DOCTYPE", webPage},
		{"<html", webPage},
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
