// Package testrelease gives tests the source of every released version, from
// git. The commit under test can therefore change nothing that it is compared
// with.
package testrelease

import (
	"archive/tar"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testtool"
)

// releasesFile names the releases, since tags do not travel with every copy of
// a repository.
const releasesFile = "internal/testrelease/releases.list"

// errNoHistory is the error of a source archive or a shallow clone.
var errNoHistory = errors.New("the git history is not here")

// Each runs a subtest for every release, with the folder of its source,
// which it must not change. Without the git history it calls [testtool.Missing].
func Each(t *testing.T, test func(t *testing.T, source string)) {
	t.Helper()
	repo := repository(Root(t))
	commits, err := repo.releases()
	check(t, err)
	for _, commit := range commits {
		t.Run(commit[:7], func(t *testing.T) {
			source, err := repo.export(commit)
			check(t, err)
			test(t, source)
		})
	}
}

// First returns the folder that [Each] gives for the oldest release.
func First(t *testing.T) string {
	t.Helper()
	repo := repository(Root(t))
	commits, err := repo.releases()
	check(t, err)
	source, err := repo.export(commits[0])
	check(t, err)
	return source
}

// Root returns the top folder of the source under test.
func Root(t *testing.T) string {
	t.Helper()
	folder, err := os.Getwd()
	check(t, err)
	for !exists(filepath.Join(folder, "go.mod")) {
		if folder == filepath.Dir(folder) {
			t.Fatal("the test does not run inside a module")
		}
		folder = filepath.Dir(folder)
	}
	return folder
}

func check(t *testing.T, err error) {
	t.Helper()
	if errors.Is(err, errNoHistory) {
		testtool.Missing(t, "the full git history")
	}
	if err != nil {
		t.Fatal(err)
	}
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// fullHash admits no branch or tag, as those can be moved.
var fullHash = regexp.MustCompile(`^[0-9a-f]{40}$`)

// releases returns the released commits, if the list of them can be trusted.
func (r repository) releases() ([]string, error) {
	commits, err := r.ledger(releasesFile)
	if err != nil {
		return nil, err
	}
	if len(commits) == 0 {
		return nil, fmt.Errorf("%s names no release", releasesFile)
	}
	for _, commit := range commits {
		if !fullHash.MatchString(commit) {
			return nil, fmt.Errorf("%s has %q, which is not the full hash of a commit", releasesFile, commit)
		}
	}
	// A source archive may have been put into a new repository.
	if !slices.ContainsFunc(commits, r.has) {
		return nil, errNoHistory
	}
	for _, commit := range commits {
		if _, err := r.git("merge-base", "--is-ancestor", commit, "HEAD"); err != nil {
			return nil, fmt.Errorf("the release %s is no ancestor of this commit", commit)
		}
	}
	return commits, nil
}

// export returns a folder with the files of a commit. The folder is kept for
// later runs, because Go's build cache serves only a path that it has seen.
func (r repository) export(commit string) (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = os.TempDir()
	}
	cache = filepath.Join(cache, "sudokutrace-releases")
	folder := filepath.Join(cache, commit)
	if exists(folder) {
		return folder, nil
	}
	archive, err := r.git("archive", "--format=tar", commit)
	if err != nil {
		return "", err
	}
	if err := os.MkdirAll(cache, 0o755); err != nil {
		return "", err
	}
	// The folder gets its name only when it is whole. If another test is there
	// first, its copy is as good.
	partial, err := os.MkdirTemp(cache, "partial")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(partial)
	if err := unpack(partial, tar.NewReader(strings.NewReader(archive))); err != nil {
		return "", err
	}
	if err := os.Rename(partial, folder); err != nil && !exists(folder) {
		return "", err
	}
	return folder, nil
}

func unpack(folder string, archive *tar.Reader) error {
	for {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		if header.Typeflag != tar.TypeReg {
			continue
		}
		content, err := io.ReadAll(archive)
		if err != nil {
			return err
		}
		path := filepath.Join(folder, header.Name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, content, 0o644)); err != nil {
			return err
		}
	}
}
