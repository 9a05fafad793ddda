package convert

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/generate"
	"github.com/sudokutrace/sudokutrace/solver/human"
	"github.com/sudokutrace/sudokutrace/solver/notation"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

const (
	// A batch of puzzles ends with the one that takes it to this size.
	seriesBatchBytes = 32 << 10
	// A drawn seed is below this, so that it survives as a number in JavaScript.
	drawnSeeds = 1 << 53
	// usualSymbols serve boards up to 25x25. Larger ones are written in numbers.
	usualSymbols = "123456789ABCDEFGHIJKLMNOP"
)

var symmetries = map[sudokuv1.Symmetry]generate.Symmetry{
	sudokuv1.Symmetry_SYMMETRY_UNSPECIFIED: generate.NoSymmetry,
	sudokuv1.Symmetry_SYMMETRY_NONE:        generate.NoSymmetry,
	sudokuv1.Symmetry_SYMMETRY_ROTATE_180:  generate.Rotate180,
	sudokuv1.Symmetry_SYMMETRY_ROTATE_90:   generate.Rotate90,
	sudokuv1.Symmetry_SYMMETRY_MIRROR:      generate.Mirror,
	sudokuv1.Symmetry_SYMMETRY_FLIP:        generate.Flip,
	sudokuv1.Symmetry_SYMMETRY_DIAGONAL:    generate.Diagonal,
}

// seriesFields has the name in a GenerateRequest of each field that the generator
// may blame, other than the pattern.
var seriesFields = map[string]string{
	"Count": "count", "AfterDraft": "after_draft", "Shape": "notation", "Symmetry": "symmetry",
	"MinGivens": "min_givens", "MaxGivens": "max_givens", "Grade": "grade", "MinER": "min_er", "MaxER": "max_er",
	"Technique": "technique", "Rate": "rate", "TimeLimit": "time_limit",
}

// A Series is a request for new puzzles, in the generator's terms.
type Series struct {
	generate.Request
	// pattern has the form in which the puzzles go back, even if the request has no pattern.
	pattern Puzzle
	hints   notation.Hints
	batched bool
}

// ReadSeries reads a request, and refuses one that is plainly impossible.
func ReadSeries(req *sudokuv1.GenerateRequest, limits Limits) (*Series, error) {
	s := &Series{batched: req.GetBatched(), Request: generate.Request{
		Count: max(readInt(req.GetCount()), 1), Seed: req.GetSeed(), AfterDraft: req.GetAfterDraft(),
		MinGivens: readInt(req.GetMinGivens()), MaxGivens: readInt(req.GetMaxGivens()),
		MinER: req.GetMinEr(), MaxER: req.GetMaxEr(), Technique: trace.Technique(req.GetTechnique()), Rate: req.GetRate(),
	}}
	if req.GetSeeding() == nil {
		if s.AfterDraft > 0 {
			return nil, refusal.BadOption("after_draft", "a series goes on after a draft only with the seed that began it")
		}
		s.Seed = rand.Uint64N(drawnSeeds)
	}
	grade := slices.Index(grades[:], req.GetGrade())
	if grade < 0 {
		return nil, refusal.BadOption("grade", "this server knows no grade %d", req.GetGrade())
	}
	s.Grade = human.Grade(grade)
	var err error
	if s.Symmetry, err = readSymmetry("symmetry", req.GetSymmetry()); err != nil {
		return nil, err
	}
	if s.TimeLimit, err = readTimeLimit("time_limit", req.GetTimeLimit(), limits); err != nil {
		return nil, err
	}
	if err := s.readPattern(req); err != nil {
		return nil, err
	}
	return s, s.Refuse(s.Validate())
}

// readInt is safe where an int has 32 bits.
func readInt(n uint32) int { return int(min(n, math.MaxInt32)) }

func readSymmetry(field string, in sudokuv1.Symmetry) (generate.Symmetry, error) {
	symmetry, known := symmetries[in]
	if !known {
		return 0, refusal.BadOption(field, "this server knows no symmetry %d", in)
	}
	return symmetry, nil
}

func (s *Series) readPattern(req *sudokuv1.GenerateRequest) (err error) {
	s.hints = readHints(req.GetNotation())
	if err := s.hints.Validate(); err != nil {
		return refusal.BadOption("notation", "%v", err)
	}
	if req.GetInput() != nil {
		s.pattern, err = ReadPuzzle(req, s.hints)
		s.Pattern, s.Shape = &s.pattern.Board, s.pattern.Board.Shape
		return err
	}
	s.pattern = blankPuzzle(s.hints)
	s.Shape = s.pattern.Board.Shape
	return nil
}

// Refuse is [Puzzle.Refuse] for the errors of a series.
func (s *Series) Refuse(err error) error {
	if fault, ok := errors.AsType[*generate.RequestError](err); ok {
		return refusal.BadOption(cmp.Or(seriesFields[fault.Field], s.pattern.field()), "%v", fault)
	}
	return s.pattern.Refuse(err)
}

// Started returns the first message of the series.
func (s *Series) Started() *sudokuv1.GenerateResponse {
	started := &sudokuv1.GenerateStarted{Seed: s.Seed, Revision: generate.Revision, Unapplied: s.pattern.Unapplied}
	return &sudokuv1.GenerateResponse{Kind: &sudokuv1.GenerateResponse_Started{Started: started}}
}

// Send sends the next puzzles of the series, each alone or else in batches.
func (s *Series) Send(puzzles []generate.Puzzle, send func(*sudokuv1.GenerateResponse) error) error {
	for len(puzzles) > 0 {
		var batch []*sudokuv1.GeneratedPuzzle
		message := new(sudokuv1.GenerateResponse)
		if s.batched {
			for size := 0; len(batch) < len(puzzles) && size < seriesBatchBytes; size += proto.Size(batch[len(batch)-1]) {
				batch = append(batch, s.generated(puzzles[len(batch)]))
			}
			message.Kind = &sudokuv1.GenerateResponse_Batch{Batch: &sudokuv1.GeneratedBatch{Puzzles: batch}}
		} else {
			message.Kind = &sudokuv1.GenerateResponse_Generated{Generated: s.generated(puzzles[0])}
		}
		if err := send(message); err != nil {
			return err
		}
		puzzles = puzzles[max(len(batch), 1):]
	}
	return nil
}

func (s *Series) generated(p generate.Puzzle) *sudokuv1.GeneratedPuzzle {
	m := &sudokuv1.GeneratedPuzzle{Givens: uint32(p.Givens()), Minimal: p.Minimal, Draft: p.Draft, Seed: s.Seed}
	m.Puzzle, m.Grid, m.Variant = s.pattern.inSameForm(p.Board, s.hints)
	if s.pattern.AsGrid {
		m.SolutionGrid = GridMessage(board.Board{Shape: p.Board.Shape, Cells: p.Solution})
	} else {
		m.Solution = s.pattern.Format(p.Solution)
	}
	if p.Rating != nil {
		m.Rating = RatingMessage(*p.Rating)
	}
	return m
}

// Summary returns the last message of the series.
func (s *Series) Summary(summary generate.Summary) *sudokuv1.GenerateResponse {
	m := &sudokuv1.GenerateSummary{Found: uint32(summary.Found), OutOfTime: summary.Found < s.Count, LastDraft: summary.LastDraft}
	return &sudokuv1.GenerateResponse{Kind: &sudokuv1.GenerateResponse_Summary{Summary: m}}
}

// inSameForm writes a board that was made from the puzzle, rules and all, in the
// form in which the puzzle came. Only one of its results is set.
func (p *Puzzle) inSameForm(b board.Board, hints notation.Hints) (string, *sudokuv1.Grid, *sudokuv1.Variant) {
	switch {
	case !p.AsGrid:
		return notation.Puzzle{Board: b, Symbols: p.Symbols, Unapplied: p.Unapplied}.Text(notation.Line, hints), nil, nil
	case len(b.Rules) > 0:
		return "", nil, variantMessage(b)
	}
	return "", GridMessage(b), nil
}

// MinimizeOptions adds what only a MinimizeRequest has to the options of its job.
func (j *Job) MinimizeOptions(in *sudokuv1.MinimizeOptions) (generate.MinimizeOptions, error) {
	symmetry, err := readSymmetry("options.symmetry", in.GetSymmetry())
	return generate.MinimizeOptions{Symmetry: symmetry, TimeLimit: j.Options.TimeLimit, Yield: j.Options.Yield}, err
}

// MinimizeResponse turns a minimized puzzle into what the caller gets.
func (p *Puzzle) MinimizeResponse(m generate.Minimized, in *sudokuv1.MinimizeOptions) *sudokuv1.MinimizeResponse {
	response := &sudokuv1.MinimizeResponse{
		Verdict: verdicts[m.Verdict], Minimal: m.Minimal, Unapplied: p.Unapplied,
		Removed: (&encoder{shape: p.Board.Shape}).cells(m.Removed),
	}
	if m.Verdict == human.Unique {
		response.Puzzle, response.Grid, response.Variant = p.inSameForm(m.Board, readHints(in.GetNotation()))
	}
	return response
}
