package output

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

// Suffixes returns a path's suffixes of format and of compression, in lower case
// and without dots: "paf" and "gz" for "out.PAF.gz". Either may be empty.
func Suffixes(path string) (format, compression string) {
	path = strings.ToLower(path)
	switch last := filepath.Ext(path); last {
	case ".gz", ".bgz", ".zst", ".zstd", ".xz", ".bz2":
		path, compression = strings.TrimSuffix(path, last), last[1:]
	}
	return strings.TrimPrefix(filepath.Ext(path), "."), compression
}

// compressorFor returns nil for plain output.
func compressorFor(path string, options Options) (func(io.Writer) (io.WriteCloser, error), error) {
	switch _, compression := Suffixes(path); {
	case compression == "gz", compression == "bgz", compression == "" && options.BGZF:
		// BGZF is gzip that tabix and bcftools can also index.
		return func(w io.Writer) (io.WriteCloser, error) { return newBGZF(w, options.Threads), nil }, nil
	case options.BGZF:
		return nil, fmt.Errorf("cannot write %s: BAM has its own compression", path)
	case compression == "zst", compression == "zstd":
		return func(w io.Writer) (io.WriteCloser, error) {
			return zstd.NewWriter(w, zstd.WithEncoderConcurrency(1), zstd.WithZeroFrames(true))
		}, nil
	case compression == "xz":
		return func(w io.Writer) (io.WriteCloser, error) { return xz.NewWriter(w) }, nil
	case compression == "bz2":
		return nil, fmt.Errorf("cannot write %s: bzip2 is only read; use .gz, .zst or .xz", path)
	}
	return nil, nil
}
