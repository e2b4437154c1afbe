//go:build !linux

package output

import "io"

func widenPipe(io.Writer) {}
