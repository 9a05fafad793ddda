package visualizer_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/sudokutrace/sudokutrace/internal/testrelease"
	"github.com/sudokutrace/sudokutrace/solver"
)

// These tests take links and traces from the released commits, where no later
// edit can reach them.

var (
	// linkAndSentence matches a row of the table in TestReleasedLinksStillOpen.
	linkAndSentence = regexp.MustCompile(`\{\s+"(#.*)",\s+"(.*)"`)
	linkRevision    = regexp.MustCompile(`revision=(\d+)`)
	// cellOrNumber matches what a sentence must still say when it is reworded.
	cellOrNumber = regexp.MustCompile(`r\d+c\d+|\d+`)
)

func TestTheLinksOfEachReleaseOpen(t *testing.T) {
	testrelease.Each(t, func(t *testing.T, source string) {
		code, err := os.ReadFile(filepath.Join(source, "client/visualizer/link_test.go"))
		rows := linkAndSentence.FindAllStringSubmatch(string(code), -1)
		if len(rows) == 0 {
			t.Fatal("the release has no links: ", err)
		}
		page := openPage(t, link(small, backtracking, 0))
		for _, row := range rows {
			fragment, sentence := row[1], row[2]
			page.follow("/" + fragment)
			if named := linkRevision.FindStringSubmatch(fragment); named != nil && named[1] != strconv.Itoa(solver.Revision) {
				page.awaitText("#problem", "another revision of the solver")
				continue
			}
			got := page.text(".sentence")
			for _, fact := range cellOrNumber.FindAllString(sentence, -1) {
				if !slices.Contains(cellOrNumber.FindAllString(got, -1), fact) {
					t.Errorf("%s no longer speaks of %s:\n     now %q\nreleased %q", fragment, fact, got, sentence)
				}
			}
		}
	})
}

func TestTheTracesOfEachReleaseOpenWhole(t *testing.T) {
	testrelease.Each(t, func(t *testing.T, source string) {
		paths, err := filepath.Glob(filepath.Join(source, "client/*/testdata/*.jsonl"))
		if len(paths) == 0 {
			t.Fatal("the release has no saved traces: ", err)
		}
		for _, path := range paths {
			t.Run(filepath.Base(path), func(t *testing.T) {
				saved, err := os.ReadFile(path)
				if err != nil {
					t.Fatal(err)
				}
				page := openPage(t, "/#puzzle=1")
				page.openFile(saved)
				page.command(kb.End)
				// The result may have a step of its own, after the last event.
				events := strings.Count(string(saved), `"sequence"`)
				if last := page.position(); last != events && last != events+1 {
					t.Errorf("the page ends at step %d of %d: %s", last, events, page.text("#problem"))
				}
			})
		}
	})
}
