package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
)

// files pairs record i with record i, or a lone target with every query.
func files(targetPath, queryPath string) source {
	return func(string) (p pairs, err error) {
		if p.targets, err = readFolded(targetPath); err != nil {
			return p, err
		}
		if p.queries, err = readFolded(queryPath); err != nil {
			return p, err
		}
		if len(p.targets) != 1 && len(p.targets) != len(p.queries) {
			return p, fmt.Errorf("%d targets for %d queries: give one, or one for each", len(p.targets), len(p.queries))
		}
		return p, nil
	}
}

func readFolded(path string) (sequences [][]byte, err error) {
	records, err := seqio.ReadFile(path, seqio.Options{})
	if err == nil && len(records) == 0 {
		return nil, fmt.Errorf("%s has no sequences", path)
	}
	for _, record := range records {
		sequences = append(sequences, fold(record.Letters))
	}
	return sequences, err
}

// fold rewrites case and U as bandalign reads them, because the peers compare bytes.
func fold(letters []byte) []byte {
	alphabet := encode.Detect(letters)
	for i, letter := range letters {
		letters[i] = alphabet.Fold(letter)
	}
	return letters
}

// debianDocs is where Debian's packages keep their examples.
const debianDocs = "/usr/share/doc"

// missingError names the package that a set needs.
type missingError string

func (e missingError) Error() string { return "needs " + string(e) }

func debian(name string) missingError { return missingError("Debian's " + name) }

// readPackaged reads a file of a Debian package.
func readPackaged(debianPackage, path string) ([][]byte, error) {
	if _, err := os.Stat(path); err != nil {
		return nil, debian(debianPackage)
	}
	return readFolded(path)
}

// example is a file of a Debian package, under debianDocs.
type example struct{ debianPackage, path string }

func (e example) read() ([][]byte, error) {
	return readPackaged(e.debianPackage, filepath.Join(debianDocs, e.path))
}

// readsIn takes any number of targets and of queries.
func readsIn(targets, queries example) source {
	return func(string) (p pairs, err error) {
		if p.targets, err = targets.read(); err == nil {
			p.queries, err = queries.read()
		}
		return p, err
	}
}

// packaged is files for two paths under debianDocs.
func packaged(debianPackage, target, query string) source {
	target, query = filepath.Join(debianDocs, target), filepath.Join(debianDocs, query)
	return func(dir string) (pairs, error) {
		if _, err := os.Stat(target); err != nil {
			return pairs{}, debian(debianPackage)
		}
		return files(target, query)(dir)
	}
}

func genomes(species, target, query string) source {
	path := func(strain string) string {
		return filepath.Join("ragout/examples", species, "references", strain+".fasta.gz")
	}
	return packaged("ragout-examples", path(target), path(query))
}
