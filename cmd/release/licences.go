package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice)`)

// thirdPartyLicences returns the licences of Go and of each module linked into
// the program, most of which must travel with a binary.
func thirdPartyLicences(environment []string) ([]file, error) {
	const format = `{{if .Standard}}go {{.Root}}{{else if not .Module.Main}}{{.Module.Path}} {{.Module.Dir}}{{end}}`
	listed, err := output(environment, "go", "list", "-deps", "-f", format, command)
	if err != nil {
		return nil, err
	}
	var files []file
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(listed)))) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		found, err := licencesIn(dir, "licenses/"+module)
		if err != nil {
			return nil, err
		}
		if found == nil {
			fmt.Fprintf(os.Stderr, "release: warning: no licence file for %s in %s\n", module, dir)
		}
		files = append(files, found...)
	}
	return files, nil
}

func licencesIn(dir, prefix string) (files []file, err error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if entry.IsDir() || !licenceName.MatchString(entry.Name()) {
			continue
		}
		data, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		if err != nil {
			return nil, err
		}
		files = append(files, file{prefix + "/" + entry.Name(), data, 0o644})
	}
	return files, nil
}

// writeLicences serves the wheel's own build, which may start from pip.
func writeLicences(dir string) error {
	files, err := thirdPartyLicences(nil)
	for _, f := range files {
		path := filepath.Join(dir, f.path)
		err = errors.Join(err, os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, f.data, f.mode))
	}
	return err
}
