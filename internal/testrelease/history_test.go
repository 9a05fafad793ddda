package testrelease

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testtool"
)

// The solver's tests hold its traces to these digests.
func TestNoDigestOfTracesWasRewritten(t *testing.T) {
	_, err := repository(Root(t)).ledger("solver/testdata/digests.list")
	check(t, err)
}

// A scratch is a small repository whose list names its first two commits.
type scratch struct {
	repository
	t             *testing.T
	first, second string
}

func newScratch(t *testing.T) *scratch {
	testtool.Path(t, "git")
	s := &scratch{repository: repository(t.TempDir()), t: t}
	s.run("init")
	check(t, os.MkdirAll(filepath.Dir(s.listPath()), 0o755))
	s.first = s.commitList("# Nothing is released yet.")
	s.second = s.commitList(s.first)
	s.commitList(s.first, s.second)
	return s
}

func (s *scratch) listPath() string { return filepath.Join(string(s.repository), releasesFile) }

func (s *scratch) run(args ...string) string {
	s.t.Helper()
	settings := []string{"-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"}
	output, err := s.git(append(settings, args...)...)
	check(s.t, err)
	return strings.TrimSpace(output)
}

func (s *scratch) commitList(lines ...string) (hash string) {
	s.t.Helper()
	check(s.t, os.WriteFile(s.listPath(), []byte(strings.Join(lines, "\n")), 0o600))
	s.run("add", ".")
	s.run("commit", "--allow-empty", "-m", "List")
	return s.run("rev-parse", "HEAD")
}

func TestAReleaseCannotBeTakenBack(t *testing.T) {
	for name, test := range map[string]struct {
		change func(*scratch)
		want   string
	}{
		"dropped":  {func(s *scratch) { s.commitList(s.second) }, "has lost the line"},
		"replaced": {func(s *scratch) { s.commitList(s.first, s.run("rev-parse", "HEAD")) }, "has lost the line"},
		"commented out some commits ago": {func(s *scratch) {
			s.commitList(s.first, "#"+s.second)
			s.commitList(s.first, "# Later.")
		}, "has lost the line"},
		"deleted and begun again": {func(s *scratch) {
			s.run("rm", "--cached", releasesFile)
			s.run("commit", "-m", "Delete")
			s.commitList(s.second)
		}, "has lost the line"},
		"discarded by a merge": {func(s *scratch) {
			listed := s.run("rev-parse", "HEAD")
			s.run("checkout", s.second)
			s.run("merge", "--no-ff", "--strategy=ours", "-m", "Merge", listed)
		}, "has lost the line"},
		"named by a branch": {func(s *scratch) { s.commitList(s.first, s.second, "HEAD") }, "not the full hash"},
		"unknown":           {func(s *scratch) { s.commitList(s.first, s.second, strings.Repeat("1", 40)) }, "no ancestor"},
		"cut from the history": {func(s *scratch) {
			s.run("checkout", "--orphan", "anew")
			s.commitList(s.first, s.second)
		}, "no ancestor"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newScratch(t)
			test.change(s)
			if _, err := s.releases(); err == nil || !strings.Contains(err.Error(), test.want) {
				t.Errorf("got %v, want %q", err, test.want)
			}
		})
	}
}

func TestReleasesNeedTheWholeHistory(t *testing.T) {
	s := newScratch(t)
	copyBy := func(args ...string) repository {
		folder := filepath.Join(t.TempDir(), "copy")
		s.run(append(args, folder)...)
		return repository(folder)
	}
	for _, whole := range []repository{copyBy("clone", "."), copyBy("worktree", "add", "--detach")} {
		if got, err := whole.releases(); err != nil || !slices.Equal(got, []string{s.first, s.second}) {
			t.Errorf("got %v, %v", got, err)
		}
	}

	shallow, archive := copyBy("clone", "--no-local", "--depth=2", "."), copyBy("clone", ".")
	check(t, os.RemoveAll(filepath.Join(string(archive), ".git")))
	for _, partial := range []repository{shallow, archive} {
		if _, err := partial.releases(); !errors.Is(err, errNoHistory) {
			t.Errorf("got %v, want %v", err, errNoHistory)
		}
	}
}
