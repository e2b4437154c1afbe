package asm

import (
	"log"
	"os"
	"regexp"

	"github.com/mmcloughlin/avo/build"
)

// Write is WriteIn for a kernel's package.
func Write(name string) { WriteIn("../"+name, name) }

// WriteIn puts the routines in the package of a directory, with stand-ins for the builds that lack
// them. Those are never called, but spare the package a file for each architecture.
func WriteIn(directory, name string) {
	stem := directory + "/routines_"
	build.ConstraintExpr("amd64,!noasm")
	os.Args = append(os.Args[:1], "-out", stem+"amd64.s", "-stubs", stem+"amd64.go", "-pkg", name)
	build.Generate()
	text, err := os.ReadFile(stem + "amd64.go")
	if err == nil {
		text = regexp.MustCompile(`(?m)^//go:build .*`).ReplaceAll(text, []byte("//go:build !amd64 || noasm"))
		text = regexp.MustCompile(`(?m)^(?://go:noescape\n)?(func .*)`).ReplaceAll(text, []byte("$1 {\n\tpanic(\"this build has no AVX\")\n}"))
		err = os.WriteFile(stem+"other.go", text, 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}
