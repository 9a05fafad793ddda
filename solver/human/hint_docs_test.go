package human_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/solver/human"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// exampleSection matches a technique's name, what it is, a grid and a quoted hint.
var exampleSection = regexp.MustCompile("(?s)### (\\S+)\n\n(.*?)\n\n```\n(.*?)```\n\n(> .*?)\n(?:\n|$)")

func TestTheDocsHaveATrueExampleOfEachTechnique(t *testing.T) {
	text, err := os.ReadFile("../../docs/techniques.md")
	if err != nil {
		t.Fatal(err)
	}
	unwrap := strings.NewReplacer("\n> ", " ", "> ", "", "\n", " ").Replace
	shown := map[trace.Technique]bool{}
	for _, section := range exampleSection.FindAllStringSubmatch(string(text), -1) {
		name, what, grid, sentence := trace.Technique(section[1]), unwrap(section[2]), section[3], unwrap(section[4])
		shown[name] = true
		steps := mustHint(t, readGame(t, grid), human.HintOptions{Technique: name}).Steps
		if len(steps) == 0 {
			t.Errorf("the example of %s has none", name)
		} else if step := steps[0]; step.What != what || step.Deduction.Sentence != sentence {
			t.Errorf("the example of %s should say:\n%s\n%s", name, step.What, step.Deduction.Sentence)
		}
	}
	for _, name := range human.Techniques() {
		if !shown[name] && !strings.HasPrefix(string(name), "direct-") {
			t.Errorf("%s has no example", name)
		}
	}
}
