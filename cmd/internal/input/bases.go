package input

import "github.com/bandalign/bandalign/encode"

// LooksLikeBases is false of protein and text, but true of a sequence with some odd letters.
func LooksLikeBases(letters []byte) bool {
	const judged, fewest = 1000, 20
	letters = letters[:min(len(letters), judged)]
	bases := 0
	for _, letter := range letters {
		switch encode.DNA.Fold(letter) {
		case 'A', 'C', 'G', 'T', 'N', 'X':
			bases++
		}
	}
	return len(letters) < fewest || 2*bases > len(letters)
}
