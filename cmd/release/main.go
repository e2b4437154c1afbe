// Release builds bandalign's archives for Linux, macOS and Windows, and the Python wheel for
// this machine, with their checksums. Run it from the top of the checkout.
package main

import (
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var allTargets = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64", wheelTarget}

func main() {
	version := flag.String("version", "", "the `version`, such as v1.2.0 (default: from git describe)")
	targets := flag.String("targets", strings.Join(allTargets, ","), "the `systems` to build for")
	dir := flag.String("o", "dist", "the `directory` for the archives")
	licences := flag.String("licences", "", "build nothing, but write the licences of the linked code under this `directory`")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	chosen := strings.Split(*targets, ",")
	var err error
	if *licences != "" {
		err = writeLicences(*licences)
	} else {
		err = release(*version, withoutImpossible(chosen), *dir)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func release(version string, targets []string, dir string) (err error) {
	for _, target := range targets {
		if !slices.Contains(allTargets, target) {
			return fmt.Errorf("unknown target %q: choose from %s", target, strings.Join(allTargets, ", "))
		}
	}
	if version == "" {
		described, err := output(nil, "git", "describe", "--tags", "--always", "--dirty")
		if err != nil {
			return fmt.Errorf("no -version given: %w", err)
		}
		version = strings.TrimSpace(string(described))
	}
	if !regexp.MustCompile(`^[\w.+-]+$`).MatchString(version) {
		return fmt.Errorf("the version %q cannot be part of a file name", version)
	}

	b := builder{version: version}
	if b.scratch, err = os.MkdirTemp("", "bandalign-release"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.scratch)) }()
	manuals, err := b.manuals()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, target := range targets {
		build := b.archive
		if target == wheelTarget {
			build = b.wheel
		}
		name, archive, err := build(target, manuals)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		if err := os.WriteFile(filepath.Join(dir, name), archive, 0o666); err != nil {
			return err
		}
		fmt.Println(filepath.Join(dir, name))
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
	}
	return os.WriteFile(filepath.Join(dir, "SHA256SUMS"), sums, 0o666)
}
