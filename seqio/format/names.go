package format

import "strings"

func validReferenceName(name string) string {
	if strings.HasPrefix(name, "*") || strings.HasPrefix(name, "=") {
		name = "_" + name[1:]
	}
	return referenceCharacters.clean(name)
}

func validQueryName(name string) string {
	const longest = 254
	if name == "*" || name == "" {
		return "_"
	}
	name = queryCharacters.clean(name)
	return name[:min(len(name), longest)]
}

// characterSet marks the ASCII characters that a field of SAM may hold.
type characterSet [256]bool

var (
	referenceCharacters = printableExcept(" \\,\"'`()[]{}<>")
	queryCharacters     = printableExcept(" @")
	textCharacters      = printableExcept("")
)

func printableExcept(forbidden string) (set characterSet) {
	for b := byte(' '); b <= '~'; b++ {
		set[b] = strings.IndexByte(forbidden, b) < 0
	}
	return set
}

// clean returns text with '_' for each character outside the set.
func (s *characterSet) clean(text string) string {
	for i := range len(text) {
		if !s[text[i]] {
			return strings.Map(func(c rune) rune {
				if c > '~' || !s[c] {
					return '_'
				}
				return c
			}, text)
		}
	}
	return text
}

// TemplateName returns the name that two mates share: a read's name without a
// final "/1" or "/2".
func TemplateName(name string) string {
	if end := len(name) - 2; end > 0 && (name[end:] == "/1" || name[end:] == "/2") {
		return name[:end]
	}
	return name
}
