"""Decodes a packed trace, from a saved file or from a server, and prints its events as JSON.

docs/packed-traces.md describes the format, and docs/clients.md says how to make
the stubs that this imports.
"""

import argparse
import gzip
import io
import json
from collections.abc import Callable, Iterator
from typing import IO, TypeVar

import grpc
from google.protobuf.json_format import MessageToDict

from sudoku.v1 import sudoku_pb2, sudoku_pb2_grpc
from sudoku.v1.board_pb2 import UNIT_KIND_RULE, Cell, Unit
from sudoku.v1.trace_pb2 import CAUSE_GUESS, Assignment, Event, Fact

Item = TypeVar("Item")

OTHER, ASSIGNMENT, PROPAGATION, CONTRADICTION = range(4)
EMBEDDED, BACKTRACK, SOLUTION, NOGOOD, SKIP, DEPTH = range(0, 24, 4)
VARIANT = 5  # both RULE_VARIANT and FAILURE_VARIANT


def varint(source: IO[bytes]) -> int:
    number, shift = 0, 0
    while byte := source.read(1):
        number, shift = number | (byte[0] & 127) << shift, shift + 7
        if byte[0] < 128:
            return number
    raise EOFError("the trace is cut short")


class Block:
    """The packed events of one Steps message."""

    def __init__(self, packed: bytes) -> None:
        self.source = io.BytesIO(packed)
        self.side = self.number()
        self.assigned = Assignment()

    def __iter__(self) -> Iterator[Event]:
        sequence, depth, depth_given = 0, 0, False
        for (tag,) in iter(lambda: self.source.read(1), b""):
            if tag == SKIP:
                sequence += self.number()
            elif tag == DEPTH:
                depth, depth_given = self.number(), True
            else:
                event = self.other(tag) if tag & 3 == OTHER else self.reasoned(tag)
                if not depth_given:
                    depth += (event.assignment.cause == CAUSE_GUESS) - event.HasField("backtrack")
                sequence, depth_given = (sequence + 1) % 2**64, False
                event.sequence, event.depth = sequence, depth
                yield event

    def reasoned(self, tag: int) -> Event:
        event, reason, flag = Event(), tag >> 2 & 7, tag & 128
        if tag & 3 == ASSIGNMENT:
            step = self.assigned = event.assignment
            step.cause = reason
            step.cell.CopyFrom(self.cell())
            step.value = self.number()
            step.alternatives.extend(self.several(self.number) if flag else [])
        elif tag & 3 == PROPAGATION:
            step = event.propagation
            step.rule = reason
            step.cells.extend(self.several(self.cell))
            step.values.extend([self.assigned.value] if flag else self.several(self.number))
            step.sources.extend([self.assigned.cell] if flag else self.several(self.cell))
        else:
            step = event.contradiction
            step.failure = reason
            step.cells.extend(self.several(self.cell))
            step.value = self.number() if flag else 0
        if tag & 32:
            number, kind = divmod(self.number(), 8)
            step.unit.CopyFrom(Unit(kind=kind, number=number, rule=self.number() if kind == UNIT_KIND_RULE else 0))
        if tag & 64:
            step.nogood = self.number()
        if tag & 3 != ASSIGNMENT and reason == VARIANT:
            step.variant_rule, step.equation = self.number(), self.number()
        return event

    def other(self, tag: int) -> Event:
        if tag == EMBEDDED:
            return Event.FromString(self.source.read(self.number()))
        if tag == BACKTRACK:
            return Event(backtrack={"cell": self.cell(), "value": self.number()})
        if tag == SOLUTION:
            return Event(solution={"number": self.number()})
        if tag == NOGOOD:
            return Event(nogood={"number": self.number(), "facts": self.several(self.fact)})
        raise ValueError(f"no record has the tag {tag}")

    def number(self) -> int:
        return varint(self.source)

    def cell(self) -> Cell:
        row, column = divmod(self.number(), self.side)
        return Cell(row=row + 1, column=column + 1)

    def fact(self) -> Fact:
        cell, (value, excluded) = self.cell(), divmod(self.number(), 2)
        return Fact(cell=cell, value=value, excluded=bool(excluded))

    def several(self, item: Callable[[], Item]) -> list[Item]:
        return [item() for _ in range(self.number())]


def from_file(path: str) -> Iterator[sudoku_pb2.SolveStreamResponse]:
    with gzip.open(path) as file:
        if file.readline(20) != b"sudokutrace 1\n":
            raise ValueError(f"{path} is not a packed trace of version 1")
        while file.peek(1):
            yield sudoku_pb2.SolveStreamResponse.FromString(file.read(varint(file)))


def from_server(address: str, puzzle: str) -> Iterator[sudoku_pb2.SolveStreamResponse]:
    with grpc.insecure_channel(address) as channel:
        request = sudoku_pb2.SolveStreamRequest(puzzle=puzzle, packed=True)
        yield from sudoku_pb2_grpc.SudokuServiceStub(channel).SolveStream(request)


def main() -> None:
    parser = argparse.ArgumentParser(description="Print the events of a packed trace.")
    parser.add_argument("input", help="a packed file or, with --server, a puzzle")
    parser.add_argument("--server")
    args = parser.parse_args()
    for message in from_server(args.server, args.input) if args.server else from_file(args.input):
        steps = message.steps
        for event in Block(steps.packed_events) if steps.packed_events else steps.events:
            print(json.dumps(MessageToDict(event), separators=(",", ":")))


if __name__ == "__main__":
    main()
