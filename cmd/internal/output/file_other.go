//go:build !unix

package output

import (
	"errors"
	"io/fs"
	"os"
)

func copyOwner(*os.File, fs.FileInfo) error { return nil }

func duplicate(int, string) (*os.File, error) { return nil, errors.ErrUnsupported }
