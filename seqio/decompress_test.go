package seqio_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"github.com/biogo/hts/bgzf"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

const (
	small, wantSmall = ">a\nACGT\n", "a||ACGT|"
	// smallBzip2 is small as bzip2 writes it.
	smallBzip2  = "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x27\x0b\x89\x03\x00\x00\x01\x4f\x00\x00\x10\x00\x01\x28\x80\x04\x00\x20\x00\x20\x00\x31\x0c\x01\x06\x99\xa4\x16\x38\x14\x5d\xc9\x14\xe1\x42\x40\x9c\x2e\x24\x0c"
	bgzfEndSize = 28
)

func compressed[W io.WriteCloser](text string, open func(io.Writer) (W, error)) string {
	var out strings.Builder
	w, err := open(&out)
	if err == nil {
		_, err = io.WriteString(w, text)
	}
	if err != nil || w.Close() != nil {
		panic("compressing in memory failed")
	}
	return out.String()
}

func gzipped(text string) string {
	return compressed(text, func(w io.Writer) (*gzip.Writer, error) { return gzip.NewWriter(w), nil })
}

func inBGZF(text string) string {
	return compressed(text, func(w io.Writer) (*bgzf.Writer, error) { return bgzf.NewWriter(w, 1), nil })
}

func inZstd(text string) string {
	return compressed(text, func(w io.Writer) (*zstd.Encoder, error) { return zstd.NewWriter(w, zstd.WithSingleSegment(false)) })
}

// withWidestWindow makes a zstd frame ask for 2 GiB.
func withWidestWindow(frame string) string { return frame[:5] + "\xa8" + frame[6:] }

func TestZstdWindowFollowsTheContent(t *testing.T) {
	random := seqtest.New(3)
	half := random.Letters(400_000)
	// The second half refers far back, and the run gives blocks of one repeated byte.
	letters := string(half) + strings.Repeat("N", 500_000) + string(half)
	frame := inZstd(">a\n" + letters + "\n")
	// With a window of 9 MiB, the frame is too long for the look-ahead.
	data := withWidestWindow(frame) + frame[:5] + "\x69" + frame[6:] + withWidestWindow(frame)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	records, err := seqio.NewReader(strings.NewReader(data), "in", seqio.Options{}).ReadAll()
	runtime.ReadMemStats(&after)
	if want := strings.Repeat("\na||"+letters+"|", 3)[1:]; err != nil || show(records) != want {
		t.Errorf("%d records, error %v", len(records), err)
	}
	if taken := (after.TotalAlloc - before.TotalAlloc) >> 20; taken > 64 {
		t.Errorf("reading took %d MiB", taken)
	}
}

func TestCompressedInput(t *testing.T) {
	for name, data := range map[string]string{
		"gzip": gzipped(small), "BGZF": inBGZF(small), "zstd": inZstd(small), "xz": compressed(small, xz.NewWriter), "bzip2": smallBzip2,
		"zstd --long=31": withWidestWindow(inZstd(small)),
	} {
		expect(t, name, data, wantSmall)
		expect(t, name+" joined by cat", data+data, wantSmall+"\n"+wantSmall)
		// Shorter cuts are too short to be recognised, and fail as text.
		for cut := 1; cut < len(data); cut++ {
			if records, err := seqio.NewReader(strings.NewReader(data[:cut]), "in", seqio.Options{}).ReadAll(); err == nil {
				t.Errorf("%s cut to %d of %d bytes gave %q and no error", name, cut, len(data), show(records))
			}
		}
	}
	expect(t, "zero padding", gzipped(small)+strings.Repeat("\x00", 700), wantSmall)
	expect(t, "twice", gzipped(gzipped(small)), wantSmall)
	expect(t, "empty", gzipped(""), "")
	expect(t, "UTF-16 inside", gzipped(inUTF16("\ufeff"+small, false)), wantSmall)
	expect(t, "pzstd", "\x50\x2a\x4d\x18\x04\x00\x00\x00abcd"+inZstd(small), wantSmall)
}

func TestDamagedCompression(t *testing.T) {
	blocks := inBGZF(small)
	expectError(t, blocks[:len(blocks)-bgzfEndSize], "the block that ends a BGZF file is missing")
	expectError(t, gzipped(small)+"junk", "something that is not gzip follows")
	expectError(t, inBGZF("BAM\x01\x00\x00"), "the BAM data is truncated")

	// Damage shows first as bad text, but is reported as what it is.
	stored := compressed(strings.Repeat(cleanFASTQ, 5000), func(w io.Writer) (*gzip.Writer, error) {
		return gzip.NewWriterLevel(w, gzip.NoCompression)
	})
	expectError(t, strings.Replace(stored, "@b\n", "?b\n", 1), "invalid checksum")
}

func TestReadingAheadChangesNothing(t *testing.T) {
	whole := gzipped(strings.Repeat(cleanFASTQ, 2<<20/len(cleanFASTQ)))
	for _, data := range []string{whole, whole[:len(whole)*2/3], gzipped(small), gzipped("")} {
		path := filepath.Join(t.TempDir(), "in.gz")
		if err := os.WriteFile(path, []byte(data), 0o600); err != nil {
			t.Fatal(err)
		}
		want, wantErr := seqio.ReadFile(path, seqio.Options{})
		got, err := seqio.ReadFile(path, seqio.Options{Ahead: true})
		if !reflect.DeepEqual(got, want) || fmt.Sprint(err) != fmt.Sprint(wantErr) {
			t.Errorf("got %d records and %v, want %d and %v", len(got), err, len(want), wantErr)
		}
	}
}
