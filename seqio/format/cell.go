package format

import "strings"

// AppendCell appends a name as a cell of a TSV that spreadsheets, R and pandas read
// as text.
//
// A name that could pass for a formula, being = + - or @ and more, gets an
// apostrophe in front. So does such a name that already has some, which lets
// ParseCell undo it. A name that holds a quote is quoted as in CSV.
func AppendCell(dst []byte, name string) []byte {
	if looksLikeFormula(name) {
		name = "'" + name
	}
	if strings.IndexByte(name, '"') >= 0 {
		name = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
	}
	return append(dst, name...)
}

// ParseCell returns the name that AppendCell wrote as a cell, also when another
// program has put quotes around it since.
func ParseCell(cell string) string {
	if len(cell) >= 2 && cell[0] == '"' && cell[len(cell)-1] == '"' {
		cell = strings.ReplaceAll(cell[1:len(cell)-1], `""`, `"`)
	}
	if looksLikeFormula(cell) {
		return strings.TrimPrefix(cell, "'")
	}
	return cell
}

func looksLikeFormula(name string) bool {
	name = strings.TrimLeft(name, "'")
	return len(name) > 1 && (name[0] == '=' || name[0] == '+' || name[0] == '-' || name[0] == '@')
}
