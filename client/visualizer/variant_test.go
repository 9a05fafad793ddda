package visualizer_test

import (
	"encoding/base64"
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// fpuzzlesPayload is a 4x4 board with a 3 in r3c3, a 1 in r4c4, a cage of 3 on r1c1
// and r1c2, a thermometer from r2c1 to r2c2 and a white dot between r3c2 and r3c3.
// Its title and its rules in prose have markup in them.
const fpuzzlesPayload = "N4IgzglgXgpiBcAWANCALhNAbO8QB4IBbAcwAIwAnAYwF4APMgewDsZLKnLaBDHStAAoAjAEoAfCFSUArjjAw0CAgCNxAMSYl8AejVksEAGZow" +
	"ZHmYAmEEpjM9KMMgAcsPajEvJzLS2TQA7kxk1FxslPaOLpTEMAB0UiAkMZYIANppwAC+yNm5OdkAusiZBWX5xaX5uSAAbnwyuADMqLa1MCwIaL" +
	"IwZZV5AwV1DbjCrRDtnfDdjVmFxSAA1hBY/NQ8JLiZIB6rYOkgAErCAMLCiccnAEwgC/VYjcpNIHOoaAAW7ERMRIrs6aBDGx9vAMkcrmcLhCbv" +
	"NXiBrEYjOwOh4ATsYHsDocmtcLjjnoU5lkgA=="

var keyOfThePayload = []string{"Cage", "White dot", "Thermometer"}

func TestAPastedLinkIsSolvedUnderItsRules(t *testing.T) {
	for _, site := range []string{"https://f-puzzles.com/?load=", "https://sudokupad.app/fpuzzles"} {
		page := openPage(t, link(small, hiddenSingles, 0))
		page.paste(site + fpuzzlesPayload)
		page.awaitText("#rules", "Cage")
		page.settle()
		expectSame(t, page.texts("#rules b"), keyOfThePayload)
		expectSame(t, page.cellsPainted("line-grey"), []string{"r2c1", "r2c2"})
		page.awaitText("#unapplied", "<b>Fog</b>")
		if evaluate[bool](page, `!!document.querySelector("#unapplied b, img[src=x]")`) {
			t.Error("the puzzle's markup became part of the page")
		}
		page.command(kb.End)
		page.expectValues("2143341212344321")
	}
}

func TestTheRuleAtWorkIsCitedAndLit(t *testing.T) {
	page := openPage(t, link("https://f-puzzles.com/?load="+fpuzzlesPayload, hiddenSingles, 0))
	page.stepUntil("Cage")
	page.awaitText(".sentence", "cannot be 3 or 4: the cage of r1c1 and r1c2 sums to 3.")
	expectSame(t, page.texts("#rules .lit b"), []string{"Cage"})
	expectSame(t, page.cellsPainted("cause"), []string{"r1c1", "r1c2"})
}

func TestRulesOutlastLinksTypingAndFiles(t *testing.T) {
	text := "https://f-puzzles.com/?load=" + fpuzzlesPayload
	page := openPage(t, link(text, hiddenSingles, 0))
	reopen := func(part string) {
		t.Helper()
		url := page.url(part)
		page.follow(link(small, backtracking, 0))
		expectSame(t, page.texts("#rules li"), nil)
		page.follow(url)
		expectSame(t, page.texts("#rules b"), keyOfThePayload)
	}
	reopen("#v=2&")
	page.awaitText("#unapplied", "Fog")

	page.command("e2" + kb.Escape)
	reopen("&rules=")
	page.expectValues("2.........3....1")

	page.follow(link(small, backtracking, 0))
	page.openFile(traceLines(t, request(text, hiddenSingles, 0)))
	expectSame(t, page.texts("#rules b"), keyOfThePayload)
	page.choose("#strategy", "Learning")
	reopen("strategy=learning")
}

func TestAConflictNamesItsRules(t *testing.T) {
	page := openPage(t, link(".Shape~4x4.Thermo~R3C1~R3C2.Cage~3~R1C1~R1C2.~R1C4_1", hiddenSingles, 0))
	page.command(kb.End)
	page.awaitText(".sentence", "No board can satisfy the cage of r1c1 and r1c2, together with the given in r1c4.")
	expectSame(t, page.texts("#rules .lit b"), []string{"Cage"})
}

func TestEveryKindOfRuleIsShown(t *testing.T) {
	file, err := os.ReadFile("testdata/every-rule.json")
	var boards []json.RawMessage
	if err == nil {
		err = json.Unmarshal(file, &boards)
	}
	if err != nil {
		t.Fatal(err)
	}
	page := openPage(t, link(small, backtracking, 0))
	names := make(map[string]bool)
	for _, board := range boards {
		variant := new(sudokuv1.Variant)
		if err := protojson.Unmarshal(board, variant); err != nil {
			t.Fatal(err)
		}
		rules, _ := proto.Marshal(variant)
		page.follow("/#v=2&strategy=backtracking&rules=" + base64.RawURLEncoding.EncodeToString(rules) + "&puzzle=" + strings.Repeat("0", 81))
		for _, name := range page.texts("#rules b") {
			names[name] = true
		}
	}
	if kinds := new(sudokuv1.VariantRule).ProtoReflect().Descriptor().Fields().Len(); len(names) != kinds || names["Unknown rule"] {
		t.Errorf("the legends name %d of the %d kinds of rule: %v", len(names), kinds, names)
	}
}

func TestEachVariantExampleHasOneSolution(t *testing.T) {
	page := openPage(t, link(small, backtracking, 0))
	for _, title := range []string{"Killer", "Jigsaw", "Thermo and arrow", "Many rules"} {
		page.choose("#example", title)
		page.choose("#goal", "2 solutions")
		page.command(kb.End)
		if verdict := page.text(".sentence"); !strings.HasSuffix(verdict, "there is no other solution.") {
			t.Errorf("%s: %s", title, verdict)
		}
	}
}

// stepUntil steps forwards to the first step with a title.
func (p *tab) stepUntil(title string) {
	p.t.Helper()
	for p.text(".caption-title") != title {
		if p.position() >= p.stepsRead() {
			p.t.Fatalf("no step is called %q", title)
		}
		p.command(kb.ArrowRight)
	}
}
