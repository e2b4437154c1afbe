package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"reflect"
	"strings"
	"testing"
)

var (
	packed   = []file{{"bandalign", []byte("\x7fELF"), 0o755}, {"docs/a.md", []byte("text\n"), 0o644}}
	unpacked = []file{{"root/bandalign", []byte("\x7fELF"), 0o755}, {"root/docs/a.md", []byte("text\n"), 0o644}}
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestTarKeepsPathsDataAndModes(t *testing.T) {
	archive, err := packTar("root", packed)
	check(t, err)
	stream, err := gzip.NewReader(bytes.NewReader(archive))
	check(t, err)
	var got []file
	for r := tar.NewReader(stream); ; {
		header, err := r.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		check(t, err)
		data, err := io.ReadAll(r)
		check(t, err)
		got = append(got, file{header.Name, data, header.FileInfo().Mode()})
	}
	if !reflect.DeepEqual(got, unpacked) {
		t.Errorf("got %v", got)
	}
}

func TestZipKeepsPathsDataAndModes(t *testing.T) {
	archive, err := packZip("root", packed)
	check(t, err)
	r, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	check(t, err)
	var got []file
	for _, member := range r.File {
		data, err := fs.ReadFile(r, member.Name)
		check(t, err)
		got = append(got, file{member.Name, data, member.Mode()})
	}
	if !reflect.DeepEqual(got, unpacked) {
		t.Errorf("got %v", got)
	}
}

func TestReleaseRefusesBadArguments(t *testing.T) {
	if err := release("v1", []string{"linux"}, t.TempDir()); err == nil || !strings.Contains(err.Error(), "linux/amd64") {
		t.Errorf("an unknown target gave %v", err)
	}
	if err := release("../v 1", allTargets, t.TempDir()); err == nil || !strings.Contains(err.Error(), "file name") {
		t.Errorf("a bad version gave %v", err)
	}
}
