import { AppError } from "@/lib/base/errors";
import { scanShortfalls } from "./shortfalls";
import { lastContributions, type TableGame } from "./table-game";
import { total } from "./vectors";

/**
 * The point between the minimal rights m and the utopia shares M that sums to v(N), where
 * m_i = the largest v(S) - M(S without i) over the S that hold i. All of these are whole numbers, so the tests are exact.
 */
export function tauValue(game: TableGame): number[] {
  const utopia = lastContributions(game);
  const refuse = (why: string): never => {
    throw new AppError("invalid", `The tau-value does not exist for these costs: ${why}. Choose another rule.`);
  };
  if (total(utopia) < game.total) {
    refuse("what each member adds by joining last comes to less than the alliance saves");
  }

  // m_i - M_i is the largest shortfall that M leaves a coalition with i in it.
  const gaps = utopia.map((share) => Math.max(-share, game.total - total(utopia)));
  let floor = Math.min(...gaps);
  scanShortfalls(game, utopia, floor, (mask, shortfall) => {
    floor = Infinity;
    for (let member = 0; member < game.size; member++) {
      if ((mask >> member) & 1 && shortfall > gaps[member]) gaps[member] = shortfall;
      if (gaps[member] < floor) floor = gaps[member];
    }
    return floor;
  });
  if (gaps.some((gap) => gap > 0)) refuse("the least that one member can claim is more than it adds to the alliance");

  const rights = utopia.map((share, member) => share + gaps[member]);
  if (total(rights) > game.total) refuse("the least that each member can claim comes to more than the alliance saves");

  const room = -total(gaps);
  const fraction = room === 0 ? 0 : (game.total - total(rights)) / room;
  return rights.map((right, member) => right - fraction * gaps[member]);
}
