package main

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

const command = "./cmd/bandalign"

// builder makes the contents of one version's archives.
type builder struct{ version, scratch string }

// archive packs the program for a target, such as linux/amd64, with its manuals.
func (b *builder) archive(target string, manuals []file) (name string, data []byte, err error) {
	system, architecture, _ := strings.Cut(target, "/")
	program, err := b.compile(system, architecture)
	if err != nil {
		return "", nil, err
	}
	binary, err := os.ReadFile(program)
	if err != nil {
		return "", nil, err
	}
	licences, err := thirdPartyLicences(buildEnvironment(system, architecture))
	if err != nil {
		return "", nil, err
	}
	files := slices.Concat([]file{{filepath.Base(program), binary, 0o755}}, manuals, licences)
	root := strings.Join([]string{"bandalign", b.version, system, architecture}, "-")
	pack, suffix := packTar, ".tar.gz"
	if system == "windows" {
		pack, suffix = packZip, ".zip"
	}
	data, err = pack(root, files)
	return root + suffix, data, err
}

// buildEnvironment asks for a static program that any CPU of its kind can run.
func buildEnvironment(system, architecture string) []string {
	return []string{"GOOS=" + system, "GOARCH=" + architecture, "CGO_ENABLED=0", "GOAMD64=v1", "GOARM64=v8.0"}
}

func (b *builder) compile(system, architecture string) (path string, err error) {
	path = filepath.Join(b.scratch, system, architecture, "bandalign")
	if system == "windows" {
		path += ".exe"
	}
	_, err = output(buildEnvironment(system, architecture),
		"go", "build", "-trimpath", "-ldflags=-s -w -X main.version="+b.version, "-o", path, command)
	return path, err
}

// manuals returns the docs, and the man page and completions that the program
// writes. They are the same for every target.
func (b *builder) manuals() ([]file, error) {
	program, err := b.compile(runtime.GOOS, runtime.GOARCH)
	if err != nil {
		return nil, err
	}
	var files []file
	for _, generated := range []struct{ path, arguments string }{
		{"man/bandalign.1", "man"},
		{"completions/bandalign.bash", "completion bash"},
		{"completions/_bandalign", "completion zsh"},
		{"completions/bandalign.fish", "completion fish"},
	} {
		text, err := output(nil, program, strings.Fields(generated.arguments)...)
		if err != nil {
			return nil, err
		}
		files = append(files, file{generated.path, text, 0o644})
	}
	checkout := os.DirFS(".")
	for _, root := range []string{"README.md", "LICENSE", "docs", "testdata"} {
		err := fs.WalkDir(checkout, root, func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case entry.IsDir() && entry.Name()[0] == '.':
				return fs.SkipDir
			case entry.IsDir(), filepath.Ext(path) == ".go":
				return nil
			}
			data, err := fs.ReadFile(checkout, path)
			files = append(files, file{path, data, 0o644})
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}

// output runs a program with extra environment variables. Its errors pass through.
func output(environment []string, program string, arguments ...string) ([]byte, error) {
	process := exec.Command(program, arguments...)
	process.Env, process.Stderr = append(os.Environ(), environment...), os.Stderr
	text, err := process.Output()
	if err != nil {
		return nil, fmt.Errorf("%s %s: %w", filepath.Base(program), arguments[0], err)
	}
	return text, nil
}
