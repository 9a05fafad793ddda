package unpack

import (
	"errors"
	"fmt"
	"io"
)

// A file may unpack to freeBytes, and maxRatio times its own size beyond that.
// Collections of puzzles pack to about a third.
const (
	freeBytes = 128 << 20
	maxRatio  = 100
)

// ErrTooLarge is the error for a file that unpacks to more than it may.
var ErrTooLarge = fmt.Errorf("it unpacks to more than the limit of %d MiB plus %d times its size: unpack it yourself if it is meant so", freeBytes>>20, maxRatio)

// A budget counts the bytes that a file may still unpack to, at all its levels together.
type budget struct {
	left int64
	// isStored is set if the file is no pipe, so that a read never has to wait.
	isStored bool
}

func newBudget(file io.Reader) *budget {
	_, _, isStored := asFile(file)
	return &budget{left: freeBytes, isStored: isStored}
}

func (b *budget) earn(packedBytes int64) { b.left += maxRatio * packedBytes }

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(buffer []byte) (int, error) { return f(buffer) }

// packed returns a reader of the file itself, whose bytes add to the budget.
func (b *budget) packed(r io.Reader) io.Reader {
	return readerFunc(func(buffer []byte) (int, error) {
		n, err := r.Read(buffer)
		b.earn(int64(n))
		return n, err
	})
}

// unpacked returns a reader of what a container holds, whose bytes use up the budget.
func (b *budget) unpacked(r io.Reader, kind string) io.Reader {
	return b.marked(readerFunc(func(buffer []byte) (int, error) {
		if b.left < 0 {
			return 0, ErrTooLarge
		}
		n, err := r.Read(buffer)
		b.left -= int64(n)
		if err != nil && !errors.Is(err, io.EOF) {
			err = damaged(kind, err)
		}
		return n, err
	}))
}

// marked returns the reader as a storedReader, if the file is stored.
func (b *budget) marked(r io.Reader) io.Reader {
	if b.isStored {
		return &storedReader{Reader: r}
	}
	return r
}

// A storedReader can tell its offset, as a file can and a pipe cannot. By that
// the package notation knows that it may look ahead without having to wait.
type storedReader struct {
	io.Reader
	offset int64
}

func (s *storedReader) Read(buffer []byte) (int, error) {
	n, err := s.Reader.Read(buffer)
	s.offset += int64(n)
	return n, err
}

func (s *storedReader) Seek(offset int64, whence int) (int64, error) {
	if offset != 0 || whence != io.SeekCurrent {
		return 0, errors.ErrUnsupported
	}
	return s.offset, nil
}

// A storedFile can be read anywhere.
type storedFile interface {
	io.ReaderAt
	io.Seeker
}

// asFile returns a reader as a stored file, and its offset in that.
func asFile(r io.Reader) (_ storedFile, offset int64, ok bool) {
	file, ok := r.(storedFile)
	if !ok {
		return nil, 0, false
	}
	offset, err := file.Seek(0, io.SeekCurrent)
	if err == nil {
		_, err = file.ReadAt(make([]byte, 1), offset) // a terminal may seek, but cannot do this
	}
	return file, offset, err == nil || errors.Is(err, io.EOF)
}

// prepend gives back to a reader what was read from it, and how that read ended.
func prepend(head []byte, r io.Reader, err error) io.Reader {
	whole := readerFunc(func(buffer []byte) (int, error) {
		if len(head) > 0 {
			n := copy(buffer, head)
			head = head[n:]
			return n, nil
		}
		if err != nil {
			return 0, err
		}
		return r.Read(buffer)
	})
	if _, isStored := r.(*storedReader); isStored {
		return &storedReader{Reader: whole}
	}
	return whole
}
