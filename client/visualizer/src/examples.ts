import { Strategy } from "./gen/sudoku/v1/search_pb";
import type { Setup } from "./link";
import { JIGSAW, KILLER, MANY_RULES, THERMOMETERS_AND_ARROWS } from "./variant-examples";

interface Example extends Setup {
  title: string;
}

function example(
  title: string,
  text: string,
  strategies: Strategy[],
  { symbols = "", maxSolutions = 1 } = {},
): Example {
  return { title, puzzle: { text, symbols }, strategies, maxSolutions };
}

/** Arto Inkala's puzzle of 2012. */
const HARD = "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4..";
/** This is the same with its lines reordered and its values renamed, which makes backtracking much slower. */
const HARD_DISGUISED = "2.........5.4.......6.8.7......196.....3....5..9..6....2.9....3..8...1...3.....24";
const EASY = "1......8.7.6..9..1....8..4.5.9..21.8....9.35.....51.....8..6......53..9..4.71.6..";
const MISTYPED = EASY.replace("1", "9");
const AMBIGUOUS = EASY.replace("6..9", "6...");
/** It takes an X-wing, a kite, an XY-wing and a chain. */
const EXPERT = "..3....2.2...9...5.8.7.1...3.9....56..7.5.4..51....2.3...6.8.3.4...1...8.9....6..";
const SIXTEEN =
  "9.7DFB..8..A.......2.13..9B...D.....C..2.7..3E....E..9......0B.....3.F...4....0......8.D51.9.AE4" +
  ".....6......79.C...094...A..B1F.16.8.5.B7.0.....5...2...FB..1....B3...07...C...6..2C..4.6..1A..." +
  "...1.....F50.67A78.6A.F49....C....CE.053.D1.9.....9...C...8..D4.";
const TWENTY_FIVE =
  "T.D.SB..CK...O...H...V.Y.F.BO..H.U..PJT..........I.JV..W.P....NX....U.F..O.PQ..E..VF.A...CN.I...BM.U" +
  ".U.......YGQ...VMTD...RSJYH..M.......S.T.R....JA........BD.XF..NU.C.S.....Q.L...KR.EU..A....J......." +
  "..S..HMTY..WQ.B..K.GLUI...WXD.O.FJ....PK..YNHB...GQD.FT...K...W...H....OEG.S....MF...R....WL.AIY..PK" +
  "K....R.OLI.......C..M...VV.O..TGYXC.AKL..F.BMW..J.XCM..JA.D..V..EGN..PH..B....QJC..H....GX.OR.FU..LA" +
  ".F..XLOE....UW..Y.PB..DCNG..C...W.DMH.AJ.S..KXP....Y.RHQ.IM.D.VK.J.N..ST...A..LB..RN...Y.P.I.C...J.." +
  "..GY..N.B.TFX.....I..E.A...LJR.U.T..ND....XEV.HBF.ET..I...O....C.....RN..W......VDHPM.JB...KLT......" +
  "...UD.....H..V.F.BGA.I.Q.";

/** The page opens on the first. */
export const EXAMPLES: readonly Example[] = [
  example("Hard", HARD, [Strategy.HIDDEN_SINGLES]),
  example("Easy", EASY, [Strategy.NAKED_SINGLES]),
  example("Fish and chains", EXPERT, [Strategy.HUMAN]),
  example("Unsolvable", MISTYPED, [Strategy.HIDDEN_SINGLES]),
  example("Several solutions", AMBIGUOUS, [Strategy.HIDDEN_SINGLES], { maxSolutions: 2 }),
  example("4×4", ".2.4....3.1.....", [Strategy.BACKTRACKING]),
  example("6×6", ".....62..35....56.5..2....564..2....", [Strategy.HIDDEN_SINGLES]),
  example("16×16", SIXTEEN, [Strategy.HIDDEN_SINGLES], { symbols: "0123456789ABCDEF" }),
  example("25×25", TWENTY_FIVE, [Strategy.HIDDEN_SINGLES], { symbols: "ABCDEFGHIJKLMNOPQRSTUVWXY" }),
  example("Killer", KILLER, [Strategy.HIDDEN_SINGLES]),
  example("Jigsaw", JIGSAW, [Strategy.HIDDEN_SINGLES]),
  example("Thermo and arrow", THERMOMETERS_AND_ARROWS, [Strategy.HIDDEN_SINGLES]),
  example("Many rules", MANY_RULES, [Strategy.HIDDEN_SINGLES]),
  example("A race", HARD, [Strategy.BACKTRACKING, Strategy.HIDDEN_SINGLES]),
  example("Ten million steps", HARD_DISGUISED, [Strategy.BACKTRACKING]),
];

/** Returns the example with this puzzle. Of two that share it, the strategies decide. */
export function exampleOf({ puzzle, strategies }: Setup): Example | undefined {
  const samePuzzle = EXAMPLES.filter((each) => each.puzzle.text === puzzle.text);
  return samePuzzle.find((each) => each.strategies.join() === strategies.join()) ?? samePuzzle.at(0);
}
