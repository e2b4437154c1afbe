package main

import (
	"fmt"
	"io"
	"runtime"
	"runtime/debug"

	"github.com/bandalign/bandalign/aligner"
)

// version is set for a release with -ldflags "-X main.version=...".
var version string

func programVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}

func printVersion(stdout io.Writer) error {
	kernel, err := aligner.Kernel()
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(stdout, "bandalign %s (%s, %s/%s, kernel %s)\n", programVersion(), runtime.Version(), runtime.GOOS, runtime.GOARCH, kernel)
	return err
}
