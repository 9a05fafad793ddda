import { Grade, type RateResponse, Verdict } from "../gen/sudoku/v1/rating_pb";

type KnownGrade = Exclude<Grade, Grade.UNSPECIFIED>;

export const GRADES: Record<KnownGrade, { title: string; needs: string }> = {
  [Grade.EASY]: { title: "Easy", needs: "Hidden singles" },
  [Grade.MEDIUM]: { title: "Medium", needs: "Naked singles, and some looking ahead" },
  [Grade.HARD]: { title: "Hard", needs: "Pencil marks: pairs, fish and wings" },
  [Grade.EXPERT]: { title: "Expert", needs: "Rectangles and chains" },
  [Grade.EXTREME]: { title: "Extreme", needs: "Chains that branch" },
};

export function describeRating({ verdict, rating }: RateResponse): string {
  if (!rating) return `Not rated: ${whyUnrated(verdict)}`;
  const grades: Partial<Record<Grade, { title: string }>> = GRADES;
  const score = `${rating.atLeast ? "at least " : ""}${rating.er.toFixed(1)}`;
  return `${grades[rating.grade]?.title ?? "Rated"}: ${score} on Sudoku Explainer’s scale`;
}

function whyUnrated(verdict: Verdict): string {
  switch (verdict) {
    case Verdict.MULTIPLE:
      return "it has several solutions";
    case Verdict.UNSOLVABLE:
      return "it has no solution";
    case Verdict.UNDECIDED:
      return "the time ran out";
    case Verdict.UNIQUE:
    case Verdict.UNSPECIFIED:
    default:
      return "the server gave no reason";
  }
}
