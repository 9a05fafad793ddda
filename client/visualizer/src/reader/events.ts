import { type Cell, type Unit as UnitMessage, UnitKind } from "../gen/sudoku/v1/board_pb";
import { Cause, type Event, Failure, Rule } from "../gen/sudoku/v1/trace_pb";
import type { Puzzle } from "../puzzle";
import { MAX_LIST } from "../trace/page";
import { Kind, type Step, type Unit } from "../trace/step";

const CAUSES: Partial<Record<Cause, Kind>> = {
  [Cause.GUESS]: Kind.Guess,
  [Cause.NAKED_SINGLE]: Kind.NakedSingle,
  [Cause.HIDDEN_SINGLE]: Kind.HiddenSingle,
  [Cause.NOGOOD]: Kind.NogoodSingle,
};

const RULES: Partial<Record<Rule, Kind>> = {
  [Rule.PEER]: Kind.Peer,
  [Rule.LOCKED_CANDIDATES]: Kind.LockedCandidates,
  [Rule.PREEMPTIVE_SET]: Kind.PreemptiveSet,
  [Rule.NOGOOD]: Kind.NogoodStrike,
};

const FAILURES: Partial<Record<Failure, Kind>> = {
  [Failure.NO_CANDIDATE]: Kind.NoCandidate,
  [Failure.NO_PLACE]: Kind.NoPlace,
  [Failure.DUPLICATE]: Kind.Duplicate,
  [Failure.NOGOOD]: Kind.NogoodHolds,
};

const UNIT_KINDS = [UnitKind.ROW, UnitKind.COLUMN, UnitKind.BOX];

/** Turns events into steps, and throws on one that does not fit the board: a file may hold anything. */
export class StepMaker {
  private sequence = 0n;

  constructor(private readonly puzzle: Puzzle) {}

  step({ sequence, kind: event }: Event): Step {
    this.sequence = sequence;
    const step: Step = { kind: Kind.Other, cells: [], values: [], sources: [], unit: undefined, number: 0 };
    switch (event.case) {
      case "assignment":
        step.kind = CAUSES[event.value.cause] ?? Kind.OtherAssignment;
        step.cells = [this.cell(event.value.cell)];
        step.values = [event.value.value, ...event.value.alternatives].map(this.value);
        break;
      case "propagation":
        step.kind = RULES[event.value.rule] ?? Kind.OtherStrike;
        step.cells = event.value.cells.map(this.cell);
        step.values = event.value.values.map(this.value);
        step.sources = event.value.sources.map(this.cell);
        break;
      case "contradiction":
        step.kind = FAILURES[event.value.failure] ?? Kind.OtherContradiction;
        step.cells = event.value.cells.map(this.cell);
        if (event.value.value) step.values = [this.value(event.value.value)];
        break;
      case "backtrack":
        step.kind = Kind.Backtrack;
        step.cells = [this.cell(event.value.cell)];
        step.values = [this.value(event.value.value)];
        break;
      case "nogood":
        step.kind = Kind.Nogood;
        step.cells = event.value.facts.map((fact) => this.cell(fact.cell));
        step.values = event.value.facts.map((fact) => this.value(fact.value) * (fact.excluded ? -1 : 1));
        break;
      case "solution":
        step.kind = Kind.Solution;
        break;
      case "restart":
        step.kind = Kind.Restart;
        break;
      case "forget":
        step.kind = Kind.Forget;
        step.number = event.value.nogoods.length;
        break;
      case undefined:
        return step;
    }
    const body = event.value;
    if ("unit" in body) step.unit = this.unit(body.unit);
    if ("nogood" in body) step.number = Number(body.nogood);
    if ("number" in body) step.number = Number(body.number);
    if (Math.max(step.cells.length, step.values.length, step.sources.length) > MAX_LIST) this.refuse("is too long");
    return step;
  }

  private readonly cell = (cell: Cell | undefined): number =>
    (cell && this.puzzle.cellAt(cell.row, cell.column)) ?? this.refuse("names a cell that is not on the board");

  private readonly value = (value: number): number =>
    value >= 1 && value <= this.puzzle.side ? value : this.refuse(`has ${value}, which is no value of the board`);

  private unit(unit: UnitMessage | undefined): Unit | undefined {
    if (!unit || !UNIT_KINDS.includes(unit.kind)) return undefined;
    return unit.number >= 1 && unit.number <= this.puzzle.side
      ? unit
      : this.refuse("names a unit that is not on the board");
  }

  private refuse(what: string): never {
    throw new Error(`The trace is damaged: event ${this.sequence} ${what}.`);
  }
}
