package unpack

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

const medium, hard = testboard.Medium, testboard.Hard

// The writers below write to memory, and cannot fail.

func compressed(open func(io.Writer) io.WriteCloser, text string) string {
	var file bytes.Buffer
	w := open(&file)
	_, _ = io.WriteString(w, text)
	w.Close()
	return file.String()
}

func gzipped(text string) string {
	return compressed(func(w io.Writer) io.WriteCloser { return gzip.NewWriter(w) }, text)
}

func zstdPacked(text string) string {
	return compressed(func(w io.Writer) io.WriteCloser { encoder, _ := zstd.NewWriter(w); return encoder }, text)
}

// zipped takes a name and a text for each member.
func zipped(members ...string) string {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for member := range slices.Chunk(members, 2) {
		w, _ := archive.Create(member[0])
		_, _ = io.WriteString(w, member[1])
	}
	archive.Close()
	return file.String()
}

func tarred(name, text string) string {
	return compressed(func(w io.Writer) io.WriteCloser {
		archive := tar.NewWriter(w)
		_ = archive.WriteHeader(&tar.Header{Name: name, Size: int64(len(text))})
		return archive
	}, text)
}

// workbook takes the rows of each sheet, as XML.
func workbook(sharedStrings string, sheets ...string) string {
	var list, relations string
	var parts []string
	for i, rows := range sheets {
		list += fmt.Sprintf(`<sheet name="Sheet%d" sheetId="%[1]d" r:id="rId%[1]d"/>`, i+1)
		relations += fmt.Sprintf(`<Relationship Id="rId%d" Target="worksheets/sheet%[1]d.xml"/>`, i+1)
		parts = append(parts, fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1), "<worksheet><sheetData>"+rows+"</sheetData></worksheet>")
	}
	return zipped(append(parts,
		"xl/workbook.xml", `<workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><sheets>`+list+"</sheets></workbook>",
		"xl/_rels/workbook.xml.rels", "<Relationships>"+relations+"</Relationships>",
		"xl/sharedStrings.xml", sharedStrings,
		"xl/styles.xml", "<styleSheet/>")...)
}

// gridAt returns the rows of a 9x9 puzzle, moved down and to the right.
func gridAt(puzzle string, down, right int) string {
	var rows strings.Builder
	for row := range 9 {
		fmt.Fprintf(&rows, `<row r="%d">`, row+1+down)
		for column, value := range puzzle[9*row:][:9] {
			if value != '.' {
				fmt.Fprintf(&rows, `<c r="%c%d"><v>%c</v></c>`, 'A'+column+right, row+1+down, value)
			}
		}
		rows.WriteString("</row>")
	}
	return rows.String()
}

// read returns "name:line puzzle" for each puzzle in a file, and each error.
func read(file io.Reader) (results []string) {
	for text, err := range Texts("f", file) {
		if err != nil {
			return append(results, fmt.Sprint(text.Name, " ", err))
		}
		for reader := notation.NewReader(text.Reader, notation.Hints{}); ; {
			entry, err := reader.Next()
			if err != nil {
				if !errors.Is(err, io.EOF) {
					results = append(results, fmt.Sprint(text.Name, " ", err))
				}
				break
			}
			if entry.Err != nil {
				entry.Text = entry.Err.Error()
			}
			results = append(results, fmt.Sprintf("%s:%d %s", text.Name, entry.Line, entry.Text))
		}
	}
	return results
}

const (
	twoLines  = medium + "\n" + hard + "\n"
	noStrings = "<sst/>"
	// hollow has an empty last row and column.
	hollow = ".2.91..7...83726..53748.12............615328..8.26....8.9.2..3.7126345..........."
)

var files = map[string]struct {
	file string
	want []string
}{
	"plain":      {twoLines, []string{"f:1 " + medium, "f:2 " + hard}},
	"gzip":       {gzipped(twoLines), []string{"f:1 " + medium, "f:2 " + hard}},
	"two gzips":  {gzipped(medium+"\n") + gzipped(hard), []string{"f:1 " + medium, "f:2 " + hard}},
	"zstd":       {zstdPacked(twoLines), []string{"f:1 " + medium, "f:2 " + hard}},
	"tar.gz":     {gzipped(tarred("a.txt", medium)), []string{"f:a.txt:1 " + medium}},
	"zip":        {zipped("d/", "", "d/a", medium, "__MACOSX/d/._a", "\x00\x05", "b.gz", gzipped(hard)), []string{"f:d/a:1 " + medium, "f:b.gz:1 " + hard}},
	"zip in zip": {zipped("a.zip", zipped("b", medium)), []string{"f:a.zip:b:1 " + medium}},

	"sheets":      {workbook(noStrings, gridAt(medium, 0, 0), "", gridAt(medium, 2, 1)), []string{"f:Sheet1:1 " + medium, "f:Sheet3:3 " + medium}},
	"empty edges": {workbook(noStrings, gridAt(hollow, 0, 0)), []string{"f:1 " + hollow}},
	"columns": {
		workbook(`<sst count="2"><si><t>puzzle</t></si><si><t>`+medium+`</t></si></sst>`, `<row r="1"><c r="B1" t="s"><v>0</v></c></row>`+
			`<row r="2"><c r="A2"><v>7</v></c><c r="B2" t="s"><v>1</v></c></row><row r="4"><c r="B4"><v>4.3002100000000001E+78</v></c></row>`),
		[]string{"f:2 " + medium, "f:4 a spreadsheet rounded this puzzle"},
	},

	"cut gzip":       {gzipped(twoLines)[:20], []string{"f the gzip file is cut short"}},
	"damaged gzip":   {gzipped(twoLines)[:len(gzipped(twoLines))-8] + "12345678", []string{"f:1 ", "f:2 ", "f the gzip file cannot be unpacked"}},
	"cut zip":        {zipped("a", medium)[:40], []string{"f the zip file cannot be unpacked"}},
	"hollow zip":     {zipped("d/", ""), []string{"f it holds no file"}},
	"deep":           {gzipped(gzipped(gzipped(gzipped(gzipped(medium))))), []string{"f archives are nested deeper than the limit of 4"}},
	"document":       {zipped("[Content_Types].xml", "", "word/document.xml", ""), []string{"f this is an office document other than .xlsx"}},
	"bad sheet":      {workbook(noStrings, gridAt(medium, 0, 0)+"<row"), []string{"f the xlsx file cannot be unpacked: XML syntax error"}},
	"negative index": {workbook(noStrings, `<row r="1"><c r="A1" t="s"><v>-1</v></c></row>`), []string{"f the xlsx file cannot be unpacked: a cell has a negative index"}},
	"false count":    {workbook(`<sst count="99999999999"/>`, ""), []string{"f the xlsx file cannot be unpacked: its count of strings"}},
}

func TestFilesAndPipes(t *testing.T) {
	for name, test := range files {
		t.Run(name, func(t *testing.T) {
			for _, r := range []io.Reader{strings.NewReader(test.file), iotest.OneByteReader(strings.NewReader(test.file))} {
				if got := read(r); !slices.EqualFunc(got, test.want, strings.HasPrefix) {
					t.Errorf("%T: got %q, want %q", r, got, test.want)
				}
			}
		})
	}
}

func TestASmallFileUnpacksOnlyToTheLimit(t *testing.T) {
	file := strings.Repeat(zstdPacked(strings.Repeat("\n", 1<<20)), 1000)
	for text, err := range Texts("f", strings.NewReader(file)) {
		if err != nil {
			t.Fatal(err)
		}
		n, err := io.Copy(io.Discard, text.Reader)
		if !errors.Is(err, ErrTooLarge) || n < freeBytes || n > freeBytes+int64(maxRatio*len(file)) {
			t.Errorf("got %v after %d bytes", err, n)
		}
	}
}

func TestAPipeOfTextIsNotWaitedFor(t *testing.T) {
	stalled := readerFunc(func([]byte) (int, error) {
		t.Error("read on after the first line")
		return 0, io.EOF
	})
	for text, err := range Texts("f", io.MultiReader(strings.NewReader(medium+"\n"), stalled)) {
		if err != nil {
			t.Fatal(err)
		}
		if entry, err := notation.NewReader(text.Reader, notation.Hints{}).Next(); entry.Text != medium {
			t.Errorf("got %+v, %v", entry, err)
		}
	}
}

// FuzzTexts checks that any file, or any sheet, gives a result and no panic.
func FuzzTexts(f *testing.F) {
	for _, test := range files {
		f.Add(test.file, false)
	}
	f.Add(gridAt(medium, 1, 1), true)
	f.Add(`<row r="1"><c r="A1" t="s" s="0"><v>0</v></c><c t="inlineStr"><is><t>a</t></is></c></row>`, true)
	f.Fuzz(func(t *testing.T, file string, isSheet bool) {
		if isSheet {
			file = workbook("<sst><si><t>puzzle</t></si></sst>", file)
		}
		if len(read(strings.NewReader(file))) == 0 {
			t.Error("neither a puzzle nor an error")
		}
	})
}
