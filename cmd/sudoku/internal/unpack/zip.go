package unpack

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
)

// walkZip yields the texts of a zip archive, which may be a workbook.
func (w *walker) walkZip(name string, r io.Reader, depth int) error {
	file, offset, ok := asFile(r)
	if !ok {
		// A zip archive has its index at the end, so a stream must be stored first.
		stored, err := os.CreateTemp("", "sudoku-*.zip")
		if err != nil {
			return fmt.Errorf("storing the zip archive: %w", err)
		}
		// Where an open file can be removed, it is gone however the program ends.
		if os.Remove(stored.Name()) != nil {
			defer os.Remove(stored.Name())
		}
		defer stored.Close()
		if _, err := io.Copy(stored, r); err != nil {
			return err
		}
		file, offset = stored, 0
	}
	end, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	if depth == 0 {
		w.budget.earn(end - offset)
		w.budget.isStored = true
	}
	archive, err := zip.NewReader(io.NewSectionReader(file, offset, end-offset), end-offset)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no member is ever written to its path
		return damaged("zip", err)
	}
	has := func(part string) bool {
		return slices.ContainsFunc(archive.File, func(member *zip.File) bool { return member.Name == part })
	}
	switch {
	case has("xl/workbook.xml"):
		return w.walkWorkbook(name, archive)
	case has("[Content_Types].xml"), has("mimetype") && has("content.xml"):
		return errors.New("this is an office document other than .xlsx, which is not read: save it as .xlsx, CSV or text")
	}
	for _, member := range archive.File {
		if member.Mode().IsRegular() && !isHidden(member.Name) {
			if err := w.walkMember(name+":"+member.Name, member, depth); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w *walker) walkMember(name string, member *zip.File, depth int) error {
	const encrypted = 1 // a bit of the flags
	w.name = name
	if member.Flags&encrypted != 0 {
		return errors.New("it needs a password: unpack it yourself")
	}
	r, err := member.Open()
	if err != nil {
		return damaged("zip", err)
	}
	defer r.Close()
	return w.walk(name, w.budget.unpacked(r, "zip"), depth+1)
}
