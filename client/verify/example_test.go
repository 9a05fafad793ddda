package verify_test

import (
	"errors"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/sudokutrace/sudokutrace/client/verify"
)

func ExampleCheck() {
	file, err := os.Open("testdata/depth-first.jsonl")
	if err != nil {
		log.Print(err)
		return
	}
	defer file.Close()

	// A search that is still running is checked by passing a client's SolveStream.
	verdict, err := verify.Check(verify.Read(file))
	if err != nil {
		log.Print(err)
		return
	}
	fmt.Println("puzzle:", verdict.Started.GetGrid().GetCells())
	fmt.Println("solutions:", verdict.Solutions, "and no other:", verdict.Exhausted)
	// Output:
	// puzzle: [1 2 0 0 3 4 0 0 2 0 0 3 0 0 0 0]
	// solutions: 2 and no other: true
}

func ExampleRead() {
	const saved = `
{"started": {"grid": {"boxHeight": 1, "boxWidth": 1, "cells": [0]}, "detail": "DETAIL_FULL"}}
{"steps": {"events": [{"sequence": "1", "assign`

	for message, err := range verify.Read(strings.NewReader(saved)) {
		if errors.Is(err, verify.ErrCutShort) {
			fmt.Println(err)
			break
		}
		fmt.Println("detail:", message.GetStarted().GetDetail())
	}
	// Output:
	// detail: DETAIL_FULL
	// the trace is cut short: it ends within the message that begins on line 3
}

func ExampleFault() {
	const forged = `
{"started": {"grid": {"boxHeight": 1, "boxWidth": 2, "cells": [0, 0, 0, 0]}, "detail": "DETAIL_FULL"}}
{"steps": {"events": [{"sequence": 1, "contradiction": {"failure": "FAILURE_NO_CANDIDATE", "cells": [{"row": 1, "column": 2}]}}]}}
{"result": {"outcome": "OUTCOME_UNSOLVABLE", "exhausted": true}}`

	_, err := verify.Check(verify.Read(strings.NewReader(forged)))
	if fault, ok := errors.AsType[*verify.Fault](err); ok {
		fmt.Println(fault.Sequence, fault.Reason)
	}
	// Output: 1 there is no contradiction: r1c2 could still be 1 or 2
}
