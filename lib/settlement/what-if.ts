import type { Game } from "./inputs";
import { sourceOf } from "./sources";
import type { Changes } from "./sources/cost-source";

export function applyChanges(game: Game, changes: Changes): Game {
  return {
    ...game,
    rule: changes.rule ?? game.rule,
    tariff: { ...game.tariff, ...changes.tariff },
    ...(game.tourTerms && { tourTerms: { ...game.tourTerms, ...changes.tourTerms } }),
    source: sourceOf(game.source).withChanges(game.source, changes),
  };
}
