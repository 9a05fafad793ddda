// Command release builds the program for every supported platform, and packs
// each build with the manual into dist/. Run it from the top of the repository:
//
//	go run ./internal/release
package main

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
)

const program = "./cmd/sudoku"

func main() {
	for _, goos := range []string{"linux", "darwin", "windows"} {
		for _, goarch := range []string{"amd64", "arm64"} {
			archive, err := makeArchive(goos, goarch)
			if err != nil {
				log.Fatalf("%s/%s: %v", goos, goarch, err)
			}
			fmt.Println(archive)
		}
	}
}

// makeArchive makes one platform's archive, which holds a single folder.
func makeArchive(goos, goarch string) (archive string, err error) {
	staging, err := os.MkdirTemp("", "release")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(staging)
	name := "sudokutrace-" + goos + "-" + goarch
	if err := gatherFiles(filepath.Join(staging, name), goos, goarch); err != nil {
		return "", err
	}
	archive, pack := filepath.Join("dist", name+".tar.gz"), packTar
	if goos == "windows" {
		archive, pack = filepath.Join("dist", name+".zip"), packZip
	}
	if err := os.MkdirAll("dist", 0o755); err != nil {
		return "", err
	}
	file, err := os.Create(archive)
	if err != nil {
		return "", err
	}
	return archive, errors.Join(pack(file, os.DirFS(staging)), file.Close())
}

// gatherFiles puts the program, the manual and the licenses into a folder.
func gatherFiles(folder, goos, goarch string) error {
	for _, part := range []string{"docs", "proto", "deploy"} {
		if err := os.CopyFS(filepath.Join(folder, part), os.DirFS(part)); err != nil {
			return err
		}
	}
	env := append(os.Environ(), "CGO_ENABLED=0", "GOOS="+goos, "GOARCH="+goarch)
	// The program takes its version from git, so -buildvcs overrides any GOFLAGS.
	build := exec.Command("go", "build", "-trimpath", "-buildvcs=auto", "-ldflags=-s -w", "-o", folder, program)
	build.Env, build.Stderr = env, os.Stderr
	return errors.Join(copyFile(folder, "README.md"), copyLicenses(filepath.Join(folder, "licenses"), env), build.Run())
}

// copyFile copies a file into a folder, which it makes if need be.
func copyFile(folder, source string) error {
	text, err := os.ReadFile(source)
	if err == nil {
		err = os.MkdirAll(folder, 0o755)
	}
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, filepath.Base(source)), text, 0o644)
}

func packTar(w io.Writer, files fs.FS) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	return errors.Join(archive.AddFS(files), archive.Close(), compressed.Close())
}

func packZip(w io.Writer, files fs.FS) error {
	archive := zip.NewWriter(w)
	return errors.Join(archive.AddFS(files), archive.Close())
}
