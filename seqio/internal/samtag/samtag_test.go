package samtag_test

import (
	"testing"

	"github.com/bandalign/bandalign/seqio/internal/samtag"
)

// FuzzTags checks that what either form lets through, the other holds unchanged.
func FuzzTags(f *testing.F) {
	for _, tag := range []string{"XA:A:x", "XZ:Z:a b", "XH:H:1F", "Xi:i:-3", "XI:i:4000000000", "Xf:f:1e-07", "Xf:f:-inf", "XB:B:s,-1,2", "XB:B:f,0.1,nan", "XB:B:I"} {
		binary, ok := samtag.AppendBinary(nil, tag)
		if text, rest, valid := samtag.AppendText(nil, binary); !ok || !valid || string(text) != tag || len(rest) > 0 {
			f.Errorf("%q comes back as %q", tag, text)
		}
		f.Add([]byte(tag))
		f.Add(binary)
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		if binary, ok := samtag.AppendBinary(nil, string(input)); ok {
			if _, rest, valid := samtag.AppendText(nil, binary); !valid || len(rest) > 0 {
				t.Fatalf("%q becomes %q, which is no tag", input, binary)
			}
		}
		if text, _, ok := samtag.AppendText(nil, input); ok {
			binary, valid := samtag.AppendBinary(nil, string(text))
			if again, _, _ := samtag.AppendText(nil, binary); !valid || string(again) != string(text) {
				t.Fatalf("%q becomes %q and then %q", input, text, again)
			}
		}
	})
}
