package tracefile

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"github.com/klauspost/compress/gzip"
	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/packed"
)

const (
	// A packed file unpacks to a line with this word and the version, and then
	// to its messages.
	signature = "sudokutrace "
	version   = 1
	// maxPackedMessage is the most that a gRPC client takes by default.
	maxPackedMessage = 4 << 20
)

func readPacked(source io.Reader, decoder *packed.Decoder) Messages {
	return func(yield func(*sudokuv1.SolveStreamResponse, error) bool) {
		file := packedFile{decoder: decoder}
		if err := file.open(source); err != nil {
			yield(nil, err)
			return
		}
		for {
			message, err := file.next()
			if err != nil {
				yield(nil, explain(err))
				return
			}
			if wantsMore := yield(message, nil); !wantsMore || message.GetResult() != nil {
				return
			}
		}
	}
}

// explain words an error that was met within a packed file.
func explain(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("%w: the file ends too soon", ErrCutShort)
	}
	if _, unreadable := errors.AsType[*fs.PathError](err); unreadable {
		return err
	}
	return fmt.Errorf("%w: %w", ErrDamaged, err)
}

type packedFile struct {
	unzipped *bufio.Reader
	decoder  *packed.Decoder
	buffer   []byte
	started  bool
	// sequence is that of the latest event.
	sequence uint64
}

func (f *packedFile) open(source io.Reader) error {
	unzipped, err := gzip.NewReader(source)
	if err != nil {
		return explain(err)
	}
	f.unzipped = bufio.NewReader(unzipped)
	line, err := f.unzipped.ReadSlice('\n')
	// EOF is the proper end of some other file, and not that of a trace cut short.
	if err != nil && !errors.Is(err, bufio.ErrBufferFull) && !errors.Is(err, io.EOF) {
		return explain(err)
	}
	digits, signed := strings.CutPrefix(strings.TrimSuffix(string(line), "\n"), signature)
	stated, err := strconv.Atoi(digits)
	switch {
	case !signed || err != nil || stated < 1:
		return errors.New("not a trace: it is gzip, but not a packed trace; if it holds JSON, unzip it first")
	case stated > version:
		return fmt.Errorf("the file is of version %d, and this program reads up to version %d; %s", stated, version, LaterVersion)
	}
	return nil
}

// next returns the next message, if it is in its proper place. Since each must
// bring new events, no small file can unpack to messages without end.
func (f *packedFile) next() (*sudokuv1.SolveStreamResponse, error) {
	message, err := f.readMessage()
	if err != nil {
		return nil, err
	}
	isFirst := !f.started
	f.started = true
	switch {
	case isFirst != (message.GetStarted() != nil):
		return nil, errors.New(`it must have one "started" message, and begin with it`)
	case isFirst:
		return message, nil
	case message.GetResult() != nil:
		return message, f.requireEnd()
	case len(message.GetSteps().GetPackedEvents()) == 0:
		return nil, fmt.Errorf("the message after event %d has neither packed events nor a result", f.sequence)
	}
	return message, f.unpack(message.GetSteps())
}

func (f *packedFile) readMessage() (*sudokuv1.SolveStreamResponse, error) {
	size, err := binary.ReadUvarint(f.unzipped)
	if err != nil {
		return nil, err
	}
	if size > maxPackedMessage {
		return nil, fmt.Errorf("the message after event %d is longer than %d MiB", f.sequence, maxPackedMessage>>20)
	}
	f.buffer = slices.Grow(f.buffer[:0], int(size))[:size]
	if _, err := io.ReadFull(f.unzipped, f.buffer); err != nil {
		return nil, err
	}
	message := new(sudokuv1.SolveStreamResponse)
	if err := proto.Unmarshal(f.buffer, message); err != nil {
		return nil, fmt.Errorf("the message after event %d is not protobuf", f.sequence)
	}
	return message, nil
}

func (f *packedFile) unpack(steps *sudokuv1.Steps) error {
	if err := f.decoder.Unpack(steps); err != nil {
		return fmt.Errorf("after event %d: %w", f.sequence, err)
	}
	events := steps.GetEvents()
	if len(events) == 0 || events[0].GetSequence() <= f.sequence || events[len(events)-1].GetSequence() <= f.sequence {
		return fmt.Errorf("the message after event %d does not go on from there", f.sequence)
	}
	f.sequence = events[len(events)-1].GetSequence()
	return nil
}

// requireEnd reads to the end of the file, which is where gzip tests its checksum.
func (f *packedFile) requireEnd() error {
	switch _, err := f.unzipped.ReadByte(); {
	case errors.Is(err, io.EOF):
		return nil
	case err == nil, errors.Is(err, gzip.ErrHeader):
		return errors.New("it goes on after its result")
	default:
		return err
	}
}
