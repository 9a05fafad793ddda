package notation_test

import (
	"errors"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// files pairs texts with the start of each result, in order.
var files = map[string]struct {
	text string
	want []string
}{
	"a bad line keeps its place": {
		lines(medium, hard[1:], "", hard[:30]+"?"+hard[31:], hard),
		[]string{medium, "2:1: 80 cells, expected 81", `4:31: "?" is neither`, hard},
	},
	"errors of a spreadsheet are no comments": {
		lines(medium, "#DIV/0!", "#NULL!", hard, "", "#DIV/0!"+rows(medium, ",", "")),
		[]string{medium, `2:1: a spreadsheet left "#DIV/0!"`, "3:1: a spreadsheet left", hard, `6:1: "DIV/0!" is neither`},
	},
	"lines cut short": {
		lines(medium, hard[:20], medium[:20], hard[:3], "8", hard),
		[]string{medium, "2:1: 20 cells", "3:1: 20 cells", "4:1: 3 cells", "5:1: 1 cell", hard},
	},
	"a line cut to a small board": {
		lines(medium, "....1.....2.....", hard) + "....",
		[]string{medium, "2:1: 16 cells, expected 81", hard, "4:1: 4 cells, expected 81"},
	},
	"a named line cut short": {
		lines("a1f3 "+medium+" 3.4", "b2e4 "+hard[:7], "c3d5 "+hard+" 9.9"),
		[]string{medium, "2:6: 7 cells, expected 81", hard},
	},
	"boards of several sizes": {
		lines(sixteen, medium, "", six, four, "."),
		[]string{sixteen, medium, six, four, "6:1: 1 cell"},
	},
	"sixteen 4x4 boards": {strings.Repeat(four+"\n", 16), slices.Repeat([]string{four}, 16)},
	"a slip among 4x4 boards": {
		lines(four, "5"+four[1:]) + strings.Repeat(four+"\n", 14),
		append([]string{four, `2:1: "5" is neither`}, slices.Repeat([]string{four}, 14)...),
	},
	"a 16x16 grid that begins like 4x4 boards": {
		layOut("1..............2"+strings.Repeat(".", 16)+sixteen[32:], strings.Repeat("@", 16)+"\n"),
		[]string{"1..............2" + strings.Repeat(".", 16) + sixteen[32:]},
	},
	"grids with titles": {"Grid 01\n" + bare(medium) + "Grid 02\n" + bare(hard), []string{medium, hard}},
	"numbered grids":    {"1\n" + bare(medium) + "2.\n" + bare(hard) + "\n(3)\n\n" + bare(medium), []string{medium, hard, medium}},
	"titles of digits": {
		"9x9\n" + bare(medium) + "--- 2 ---\n" + bare(hard) + "3/50\n" + bare(medium) + "<Easy>\n" + hard,
		[]string{medium, hard, medium, hard},
	},
	"a first line cut to a small board": {lines("1"+strings.Repeat(".", 34)+"2", medium), []string{"1:1: 36 cells, expected 81", medium}},
	"numbered lines":                    {lines("1.", medium, "2.", hard), []string{medium, hard}},
	"grids back to back": {
		bare(medium) + bare(hard) + layOut(four, "@@@@\n") + medium,
		[]string{medium, hard, four, medium},
	},
	"a short grid does not borrow a row": {
		bare(medium[9:]) + "\n" + bare(hard) + "\n" + framed(medium, "@@@|@@@|@@@", "---+---+---"),
		[]string{"1:0: 8 rows, expected 9", hard, medium},
	},
	"CSV grids": {
		rows(hollow, ",", "") + "\n" + rows(medium, ",", "") + ",,,,,,,,\n" + rows(hard, ",", ""),
		[]string{hollow, medium, hard},
	},
	"a table with gaps": {
		lines("id,puzzle,solution", "1,,"+solved, "2,"+hard+",", ",,", "3,#VALUE!,", "4", "id,puzzle,solution", "5,"+medium[1:]+","+solved, "6,"+medium),
		[]string{`2:3: the column "puzzle" is empty`, hard, `5:3: a spreadsheet left "#VALUE!"`, "6:", "8:3: 80 cells", medium},
	},
	"a quote left open": {
		lines("name,puzzle,solution", "a,"+medium, `"b,`+hard),
		[]string{medium, hard},
	},
	"a JSON list": {
		`[null, "` + medium + `", "",` + "\r" + `"` + hard[1:] + `", "` + hard + `"]`,
		[]string{"1:2:", medium, "1:94:", "2:2: 80 cells", hard},
	},
	"JSON lines": {
		lines(`{"puzzle": "`+medium+`"}`, `{"puzzle": "`+medium+`", "diagonal": true}`, `{"puzzle": null}`, `{"puzzle": `+jsonRows(hard)+`}`),
		[]string{medium, diagonals, "3:12:", hard},
	},
	"JSON grids": {"[" + jsonRows(medium) + "," + jsonRows(hard[9:]) + "," + jsonRows(hard) + "]", []string{medium, "9:0: 8 rows", hard}},
	"JSON cut short": {
		`{"puzzles": ["` + medium + `", `,
		[]string{medium, "end: 1:0: bad JSON"},
	},
	"XML": {
		lines("<opensudoku>", `<game data="`+medium+`"/>`, `<game data="123"/>`, `<game data="`+hard+`"/>`, "</opensudoku>"),
		[]string{medium, `3:0: "123" is not a puzzle`, hard},
	},
}

func TestFiles(t *testing.T) {
	for name, test := range files {
		t.Run(name, func(t *testing.T) {
			for _, r := range []io.Reader{strings.NewReader(test.text), iotest.OneByteReader(strings.NewReader(test.text))} {
				if _, got := readAll(t, r, notation.Hints{}); !slices.EqualFunc(got, test.want, strings.HasPrefix) {
					t.Fatalf("got:\n%swant:\n%s", lines(got...), lines(test.want...))
				}
			}
		})
	}
}

func TestEntriesKnowTheirLine(t *testing.T) {
	text := medium + "\r\n" + hard + "\r" + medium + "\n\nTitle\r\n" + bare(hard) + medium
	for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
		var got []int
		reader := notation.NewReader(r, notation.Hints{})
		for entry, err := reader.Next(); err == nil; entry, err = reader.Next() {
			got = append(got, entry.Line)
		}
		if want := []int{1, 2, 3, 6, 15}; !slices.Equal(got, want) {
			t.Errorf("got lines %v, want %v", got, want)
		}
	}
}

func TestAnEntryGivesABoardOfItsOwn(t *testing.T) {
	for _, text := range []string{medium, bare(medium)} {
		entry, _ := notation.NewReader(strings.NewReader(text), notation.Hints{}).Next()
		first, _ := entry.Puzzle()
		clear(first.Board.Cells)
		if got := describe(entry.Puzzle()); got != medium {
			t.Errorf("got %s, want %s", got, medium)
		}
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestAPipeIsNotWaitedFor(t *testing.T) {
	for _, text := range []string{
		medium + "\n", medium + "\r", "id " + medium + " 3.4\n", "puzzle,solution\n" + medium + "," + solved + "\n",
		four + "\n", six + "\n", sixteen + "\n", medium[1:] + "\n", bare(medium) + "\n", `{"puzzle": "` + medium + "\"}\n",
	} {
		stalled := readerFunc(func([]byte) (int, error) {
			t.Errorf("read on after %q", text)
			return 0, io.EOF
		})
		if _, err := notation.NewReader(io.MultiReader(strings.NewReader(text), stalled), notation.Hints{}).Next(); err != nil {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestReadErrorEndsTheFile(t *testing.T) {
	broken := errors.New("disk on fire")
	for _, text := range []string{medium + "\n" + four, `["` + medium + "\",\n\"1", `<game data="` + medium + "\"/>\n<ga"} {
		_, got := readAll(t, io.MultiReader(strings.NewReader(text), iotest.ErrReader(broken)), notation.Hints{})
		if want := []string{medium, "end: disk on fire"}; !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

// endless yields a text over and over, and counts the bytes.
type endless struct {
	text string
	read int
}

func (e *endless) Read(p []byte) (int, error) {
	n := 0
	for n < len(p) {
		n += copy(p[n:], e.text[(e.read+n)%len(e.text):])
	}
	e.read += n
	return n, nil
}

func TestLimitsStopEndlessInput(t *testing.T) {
	for _, test := range []struct{ start, repeated, want string }{
		{"", "1", "the line is longer than the limit of 256 KiB"},
		{"", "\x00", "binary"},
		{`["`, "1", "a value is longer than the limit of 256 KiB"},
		{"[", "1,", "more cells than the largest board"},
		{`<game data="`, "1", "a value is longer than the limit of 256 KiB"},
		{"puzzle,solution\n\"a,b\n", "c\n", "a quote opens"},
	} {
		tail := &endless{text: test.repeated}
		_, err := notation.NewReader(io.MultiReader(strings.NewReader(test.start), tail), notation.Hints{}).Next()
		if err == nil || !strings.Contains(err.Error(), test.want) || tail.read > 1<<20 {
			t.Errorf("%q then %q: got %v after %d bytes, want %s", test.start, test.repeated, err, tail.read, test.want)
		}
	}
}

func TestMemoryDoesNotGrowWithTheFile(t *testing.T) {
	liveBytes := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	for _, test := range []struct{ start, repeated string }{
		{"", medium + "\n"},
		{"", bare(medium)},
		{`{"puzzles": [`, `"` + medium + `",`},
		{"<opensudoku>", `<game data="` + medium + `"/>`},
	} {
		reader := notation.NewReader(io.MultiReader(strings.NewReader(test.start), &endless{text: test.repeated}), notation.Hints{})
		var live [2]int
		for round := range live {
			for range 8000 {
				if entry, err := reader.Next(); entry.Text != medium {
					t.Fatalf("%q: got %+v, %v", test.repeated, entry, err)
				}
			}
			live[round] = liveBytes()
		}
		if growth := live[1] - live[0]; growth > 400<<10 {
			t.Errorf("%q: memory grew by %d bytes", test.repeated, growth)
		}
		runtime.KeepAlive(reader)
	}
}

func TestALateRuleInALongDocumentIsReported(t *testing.T) {
	text := `{"puzzles": [` + strings.Repeat(`"`+medium+`",`, 5000) + `], "anti_king": true}`
	_, results := readAll(t, strings.NewReader(text), notation.Hints{})
	if last := results[len(results)-1]; !strings.Contains(last, `the puzzles above were read as classic`) {
		t.Errorf("the last result is %s", last)
	}
}
