package convert

import (
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver/human"
)

var verdicts = [...]sudokuv1.Verdict{
	human.Unique:     sudokuv1.Verdict_VERDICT_UNIQUE,
	human.Multiple:   sudokuv1.Verdict_VERDICT_MULTIPLE,
	human.Unsolvable: sudokuv1.Verdict_VERDICT_UNSOLVABLE,
	human.Undecided:  sudokuv1.Verdict_VERDICT_UNDECIDED,
}

var grades = [...]sudokuv1.Grade{
	human.Easy:    sudokuv1.Grade_GRADE_EASY,
	human.Medium:  sudokuv1.Grade_GRADE_MEDIUM,
	human.Hard:    sudokuv1.Grade_GRADE_HARD,
	human.Expert:  sudokuv1.Grade_GRADE_EXPERT,
	human.Extreme: sudokuv1.Grade_GRADE_EXTREME,
}

// HumanOptions are RateOptions or HintOptions.
type HumanOptions interface {
	GetTimeLimit() *durationpb.Duration
	GetNotation() *sudokuv1.Notation
}

// asSearchOptions lets the fields that mean the same as in Solve be read as they are there.
func asSearchOptions(in HumanOptions) *sudokuv1.Options {
	return &sudokuv1.Options{Strategy: sudokuv1.Strategy_STRATEGY_HUMAN, TimeLimit: in.GetTimeLimit(), Notation: in.GetNotation()}
}

// AsSolve returns a request for the same puzzle and time limit, which [ReadJob] reads.
func AsSolve(in Input, options HumanOptions) Request {
	return withOptions{in, asSearchOptions(options)}
}

type withOptions struct {
	Input
	options *sudokuv1.Options
}

func (w withOptions) GetOptions() *sudokuv1.Options { return w.options }

// AsSolveBatch is [AsSolve] for a batch, which [ReadBatch] reads.
func AsSolveBatch(req *sudokuv1.RateBatchRequest) *sudokuv1.SolveBatchRequest {
	return &sudokuv1.SolveBatchRequest{Puzzles: req.GetPuzzles(), Options: asSearchOptions(req.GetOptions())}
}

// RateResponse turns a puzzle's rating into what the caller gets.
func (p *Puzzle) RateResponse(rating human.Rating) *sudokuv1.RateResponse {
	return &sudokuv1.RateResponse{Verdict: verdicts[rating.Verdict], Rating: RatingMessage(rating), Unapplied: p.Unapplied}
}

// RateResponse turns the ratings of the batch's boards into what the caller gets.
func (b *Batch) RateResponse(answers []human.Answer) (*sudokuv1.RateBatchResponse, error) {
	response := &sudokuv1.RateBatchResponse{Items: make([]*sudokuv1.RateBatchItem, len(answers))}
	for i, answer := range answers {
		item := &sudokuv1.RateBatchItem{Error: b.items[i].GetError(), Unapplied: b.items[i].GetUnapplied()}
		if answer.Err == nil {
			item.Verdict, item.Rating = verdicts[answer.Verdict], RatingMessage(answer.Rating)
		} else if item.GetError() == "" {
			item.Error = Describe(answer.Err, b.symbols[i])
		}
		response.Items[i] = item
	}
	if proto.Size(response) > responseBytes {
		return nil, errAnswersTooLarge
	}
	return response, nil
}

// RatingMessage returns the message for a rating, or nil if the puzzle has none.
func RatingMessage(r human.Rating) *sudokuv1.Rating {
	if r.Verdict != human.Unique {
		return nil
	}
	return &sudokuv1.Rating{
		Er: r.ER, Ep: r.EP, Ed: r.ED, AtLeast: r.AtLeast,
		Grade: grades[r.Grade], HardestTechnique: string(r.Hardest),
		Techniques: messagesOf(r.Techniques, func(use human.Use) *sudokuv1.TechniqueUse {
			return &sudokuv1.TechniqueUse{Technique: string(use.Technique), Count: uint32(use.Count)}
		}),
	}
}
