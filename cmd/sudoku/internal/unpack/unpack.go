// Package unpack finds the texts in a file that may be compressed, an archive or
// a workbook. It goes by the file's first bytes, never by its name, and unpacks
// as the text is read.
package unpack

import (
	"archive/tar"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"iter"
	"path"
	"strings"

	"github.com/klauspost/compress/zstd"
)

const (
	// maxDepth allows for a compressed file in a compressed tar in a zip.
	maxDepth = 4
	// maxWindow bounds the memory of zstd. It is that of the zstd program itself.
	maxWindow = 128 << 20
)

// A Text is a file as it is, a member of an archive, or a sheet of a workbook
// written as CSV. It can be read only until the next one is asked for.
type Text struct {
	// Name is the file's, with ":member" for each archive or workbook around the text.
	Name   string
	Reader io.Reader
}

// Texts yields the texts in a file: at least one, or an error. An error is the last.
func Texts(name string, file io.Reader) iter.Seq2[Text, error] {
	return func(yield func(Text, error) bool) {
		w := &walker{yield: yield, budget: newBudget(file), name: name}
		err := w.walk(name, file, 0)
		if err == nil && w.texts == 0 {
			err = errors.New("it holds no file or sheet with anything in it")
		}
		if err != nil && !errors.Is(err, errStopped) {
			yield(Text{Name: w.name}, err)
		}
	}
}

// errStopped unwinds the walk when the caller wants no more texts.
var errStopped = errors.New("stopped")

type walker struct {
	yield  func(Text, error) bool
	budget *budget
	texts  int
	// name is that of the innermost file that was opened last.
	name string
}

func (w *walker) emit(name string, r io.Reader) error {
	w.texts++
	if !w.yield(Text{Name: name, Reader: r}, nil) {
		return errStopped
	}
	return nil
}

// A container is a kind of file that holds others.
type container struct {
	name string
	// magic is what such a file has at the offset.
	offset int
	magic  string
}

var (
	gzipFile  = container{"gzip", 0, "\x1F\x8B\x08"}
	zstdFile  = container{"zstd", 0, "\x28\xB5\x2F\xFD"}
	pzstdFile = container{"zstd", 0, "\x50\x2A\x4D\x18"} // it begins with a frame to skip
	bzip2File = container{"bzip2", 4, "1AY&SY"}
	zipFile   = container{"zip", 0, "PK\x03\x04"}
	tarFile   = container{"tar", 257, "ustar"}

	containers = []container{gzipFile, zstdFile, pzstdFile, bzip2File, zipFile, tarFile}
)

// walk yields the texts in a file that lies within depth containers.
func (w *walker) walk(name string, r io.Reader, depth int) error {
	w.name = name
	kind, r, err := identify(r)
	switch {
	case err != nil:
		return err
	case kind == container{}:
		return w.emit(name, r)
	case depth == maxDepth:
		return fmt.Errorf("archives are nested deeper than the limit of %d", maxDepth)
	case kind == zipFile:
		return w.walkZip(name, r, depth)
	}
	if depth == 0 {
		r = w.budget.packed(r)
	}
	var unpacked io.Reader
	switch kind {
	case tarFile:
		return w.walkTar(name, r, depth)
	case gzipFile:
		unpacked, err = gzip.NewReader(r)
	case bzip2File:
		unpacked = bzip2.NewReader(r)
	default:
		var decoder *zstd.Decoder
		if decoder, err = zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow)); err == nil {
			defer decoder.Close()
		}
		unpacked = decoder
	}
	if err != nil {
		return damaged(kind.name, err)
	}
	return w.walk(name, w.budget.unpacked(unpacked, kind.name), depth+1)
}

// identify returns the kind of a file, if it is a container, and a reader of all of it.
func identify(r io.Reader) (container, io.Reader, error) {
	head := make([]byte, 512)
	var n int
	var err error
	if file, offset, ok := asFile(r); ok {
		n, err = file.ReadAt(head, offset)
	} else {
		// A program at the other end of a pipe may be waiting for an answer, so read on
		// only while what has come is not a line of text.
		for err == nil && n < len(head) && (!bytes.ContainsAny(head[:n], "\r\n") || bytes.ContainsAny(head[:n], "\x03\x08\x18") || bytes.HasPrefix(head, []byte(zstdFile.magic))) {
			var more int
			more, err = r.Read(head[n:])
			n += more
		}
		r = prepend(head[:n], r, err)
	}
	if err != nil && !errors.Is(err, io.EOF) && n == 0 {
		return container{}, nil, err
	}
	for _, kind := range containers {
		if n > kind.offset && bytes.HasPrefix(head[kind.offset:n], []byte(kind.magic)) {
			return kind, r, nil
		}
	}
	return container{}, r, nil
}

func (w *walker) walkTar(name string, r io.Reader, depth int) error {
	archive := tar.NewReader(r)
	for {
		w.name = name
		member, err := archive.Next()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return damaged("tar", err)
		case member.Typeflag != tar.TypeReg || isHidden(member.Name):
			continue
		}
		// A sparse member is larger than its bytes in the archive.
		if err := w.walk(name+":"+member.Name, w.budget.unpacked(archive, "tar"), depth+1); err != nil {
			return err
		}
	}
}

// isHidden reports whether a member is one that an operating system added.
func isHidden(member string) bool {
	base := path.Base(member)
	return strings.HasPrefix(base, ".") || base == "Thumbs.db" || strings.HasPrefix(member, "__MACOSX/")
}

// A damagedError says that a container cannot be unpacked.
type damagedError struct {
	kind  string
	cause error
}

func (e damagedError) Error() string {
	if errors.Is(e.cause, io.ErrUnexpectedEOF) || errors.Is(e.cause, io.EOF) {
		return "the " + e.kind + " file is cut short"
	}
	return fmt.Sprintf("the %s file cannot be unpacked: %v", e.kind, e.cause)
}

// damaged names the container in an error, unless the error comes from one around it.
func damaged(kind string, err error) error {
	if _, named := errors.AsType[damagedError](err); named || errors.Is(err, ErrTooLarge) {
		return err
	}
	return damagedError{kind, err}
}
