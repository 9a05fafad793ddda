package testrelease

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// A repository is the top folder of a clone or a worktree.
type repository string

func (r repository) git(args ...string) (string, error) {
	var complaint strings.Builder
	cmd := exec.Command("git", args...)
	cmd.Dir, cmd.Stderr = string(r), &complaint
	// A hook's GIT_DIR, for one, would point git at another repository.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(variable, "GIT_") && !strings.HasPrefix(variable, "GIT_CONFIG")
	})
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("git %s: %w: %s", strings.Join(args, " "), err, &complaint)
	}
	return string(output), nil
}

// has reports whether the repository has a commit, or a file as in "HEAD:go.mod".
func (r repository) has(object string) bool {
	_, err := r.git("cat-file", "-e", object)
	return err == nil
}

func (r repository) hasHistory() bool {
	if !exists(filepath.Join(string(r), ".git")) || !r.has("HEAD") {
		return false
	}
	shallow, _ := r.git("rev-parse", "--is-shallow-repository")
	return strings.TrimSpace(shallow) == "false"
}

// ledger returns the entries of a file that may only grow. It fails if any
// commit in the history had an entry there that the file now lacks.
func (r repository) ledger(path string) ([]string, error) {
	if !r.hasHistory() {
		return nil, errNoHistory
	}
	text, err := os.ReadFile(filepath.Join(string(r), path))
	if err != nil {
		return nil, err
	}
	current := entries(string(text))
	// Without --full-history, git passes over a branch whose change a merge discarded.
	commits, err := r.git("rev-list", "--full-history", "HEAD", "--", path)
	if err != nil {
		return nil, err
	}
	for commit := range strings.FieldsSeq(commits) {
		version := commit + ":" + path
		if !r.has(version) {
			continue // This commit deleted the file.
		}
		earlier, err := r.git("cat-file", "blob", version)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries(earlier) {
			if !slices.Contains(current, entry) {
				return nil, fmt.Errorf("%s may only grow, but has lost the line %q of commit %.7s", path, entry, commit)
			}
		}
	}
	return current, nil
}

// entries returns the lines that are neither blank nor a comment.
func entries(text string) []string {
	var found []string
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if line != "" && !strings.HasPrefix(line, "#") {
			found = append(found, line)
		}
	}
	return found
}
