package unpack

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/thedatashed/xlsxreader"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// walkWorkbook yields each sheet of an .xlsx workbook that is not empty.
func (w *walker) walkWorkbook(name string, archive *zip.Reader) error {
	for _, part := range archive.File {
		if extension := path.Ext(part.Name); extension == ".xml" || extension == ".rels" {
			if err := w.checkPart(part); err != nil {
				return damaged("xlsx", err)
			}
		}
	}
	book, err := xlsxreader.NewReaderZip(archive)
	if err != nil {
		return damaged("xlsx", err)
	}
	for _, sheetName := range book.Sheets {
		w.name = name
		if len(book.Sheets) > 1 {
			w.name += ":" + sheetName
		}
		rows := book.ReadRows(sheetName)
		s := newSheet(rows)
		if len(s.first) > 0 {
			err = w.emit(w.name, w.budget.unpacked(s, "xlsx"))
		}
		if err != nil {
			return err // the library's goroutine stays, but the program is about to end
		}
		for row := range rows { // it ends only once all its rows are taken
			_ = row
		}
	}
	return nil
}

// checkPart reads a part of a workbook before the library does, which has no limit
// on size, ends a sheet silently at bad XML, and trusts every count and index.
func (w *walker) checkPart(part *zip.File) error {
	r, err := part.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	decoder, isSharedString := xml.NewDecoder(w.budget.unpacked(r, "xlsx")), false
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		switch token := token.(type) {
		case xml.StartElement:
			if token.Name.Local == "c" {
				isSharedString = attribute(token, "t") == "s"
			}
			count, _ := strconv.ParseInt(attribute(token, "count"), 10, 64)
			if token.Name.Local == "sst" && (count < 0 || count > w.budget.left/bytesPerString) {
				return errors.New("its count of strings is out of range")
			}
		case xml.CharData:
			if isSharedString && bytes.HasPrefix(token, []byte("-")) {
				return errors.New("a cell has a negative index for its string")
			}
		}
		if err != nil {
			return err
		}
	}
}

// bytesPerString is what the library sets aside for each string that a workbook announces.
const bytesPerString = 16

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// A sheet is a reader of rows as "Save as CSV" would write them, so that line
// numbers are row numbers.
type sheet struct {
	rows <-chan xlsxreader.Row
	// first holds the rows that were taken to learn the width.
	first []xlsxreader.Row
	// Lines are padded to the width, and the sheet to the height.
	width, height int
	written       int
	text          bytes.Buffer
}

func newSheet(rows <-chan xlsxreader.Row) *sheet {
	const sample, classicSide = 2 * board.MaxSide, 9
	s := &sheet{rows: rows}
	lastRow, highest := 0, 0
	for row := range rows {
		s.first, lastRow = append(s.first, row), row.Index
		for i, c := range row.Cells {
			number, err := strconv.Atoi(c.Value)
			if err != nil {
				number = board.MaxSide + 1 // so the sheet is no bare grid
			}
			s.width, highest = max(s.width, columnOf(c, i)+1), max(highest, number)
		}
		if len(s.first) == sample {
			break
		}
	}
	// A workbook stores no empty cells, so a bare grid at A1 may lack its last row or
	// column, or both. Its side is then told by the other, or by a 9 among its values.
	side := max(s.width, lastRow, min(highest, classicSide))
	isUsual := slices.Contains([]int{4, 6, classicSide, 16, 25}, side)
	if isUsual && highest <= side && min(s.width, lastRow) >= side-side/4 && !startsInside(s.first) {
		s.width, s.height = side, side
	}
	return s
}

// startsInside reports whether both the first row and the first column are empty.
func startsInside(rows []xlsxreader.Row) bool {
	for _, row := range rows {
		if row.Index <= 1 || len(row.Cells) > 0 && columnOf(row.Cells[0], 0) == 0 {
			return false
		}
	}
	return true
}

// columnOf returns a cell's column from 0. One without a reference is the i-th.
func columnOf(c xlsxreader.Cell, i int) int {
	const lastColumn = 16383
	if c.Column == "" || len(c.Column) > len("XFD") {
		return i
	}
	return min(c.ColumnIndex(), lastColumn)
}

func (s *sheet) Read(buffer []byte) (int, error) {
	for s.text.Len() == 0 {
		if len(s.first) == 0 {
			row, ok := <-s.rows
			if !ok && s.written >= s.height {
				return 0, io.EOF
			}
			s.first = append(s.first, row)
		}
		row := s.first[0]
		if row.Error != nil {
			return 0, row.Error
		}
		if s.written+1 < row.Index {
			row.Cells = nil // an empty row comes first
		} else {
			s.first = s.first[1:]
		}
		s.write(row.Cells)
	}
	return s.text.Read(buffer)
}

func (s *sheet) write(cells []xlsxreader.Cell) {
	fields := make([]string, s.width)
	for i, c := range cells {
		column := columnOf(c, i)
		fields = append(fields, make([]string, max(0, column+1-len(fields)))...)
		fields[column] = strings.TrimSpace(c.Value)
	}
	table := csv.NewWriter(&s.text)
	_ = table.Write(fields) // a buffer cannot fail
	table.Flush()
	s.written++
}
