import { byCode } from "@/lib/base/codes";
import { AppError } from "@/lib/base/errors";
import type { Bundle } from "../bundles";
import { directMetres } from "../distances";
import { carriersOf } from "../link-model";
import { ALWAYS, covers, type DayWindow, staysOf } from "../timing/windows";
import type { Network, Terminal } from "../types";

/** A way through one point. */
export interface Detour {
  legs: [Bundle, Bundle];
  /** The members of whom a coalition needs one to use it. */
  hosts: string[];
}

/** The second leg leaves a day later for each full stretch of this length in the first. */
const METRES_A_DAY = 600_000;

/** The detour limit counts to 6 decimals, so that a route exactly on the limit is allowed on every machine. */
const LIMIT_SCALE = 1e6;

export function isPoint({ kind }: Terminal): boolean {
  return kind !== "terminal";
}

function secondLeg(bundle: Bundle, point: string, daysLater: number): Bundle {
  const lots = bundle.lots.map(({ day, pallets }) => ({ day: day + daysLater, pallets }));
  return { ...bundle, origin: point, lots, changesTruck: true };
}

/** For each bundle, its ways through the points that are within the detour limit and open to it in the whole alliance. */
export function detoursOf(network: Network, bundles: readonly Bundle[]): Detour[][] {
  const { terminals, distances, tariff } = network;
  const players = new Set(carriersOf(network));
  const points = terminals.filter((at) => isPoint(at) && at.owners.some((owner) => players.has(owner))).sort(byCode);
  if (points.length === 0) return bundles.map(() => []);
  if (!(tariff.detourLimit >= 1)) throw new AppError("invalid", "The detour limit must be 1 or more.");

  const metres = directMetres(terminals, distances, tariff.roadFactor);
  const indexOf = new Map(terminals.map(({ code }, index) => [code, index]));
  const between = (from: string, to: string): number =>
    metres[(indexOf.get(from) ?? NaN) * terminals.length + (indexOf.get(to) ?? NaN)];
  const limit = Math.round(tariff.detourLimit * LIMIT_SCALE);
  const stays = staysOf(network);
  const stayOf = (code: string): DayWindow => stays.get(code) ?? ALWAYS;

  return bundles.map((bundle) => {
    const { carrier, origin, destination } = bundle;
    return points.flatMap(({ code, kind, owners }): Detour[] => {
      if (code === origin || code === destination || (kind === "switch" && !owners.includes(carrier))) return [];
      const detour = between(origin, code) + between(code, destination);
      if (!(detour < Infinity && detour * LIMIT_SCALE <= limit * between(origin, destination))) return [];

      const daysLater = tariff.maxWait === undefined ? 0 : Math.floor(between(origin, code) / METRES_A_DAY);
      const onward = secondLeg(bundle, code, daysLater);
      // All its freight takes one route, so its carrier and the host must be members whenever any of it is handled.
      const { lots } = onward;
      const handled = lots.length > 0 ? { first: lots[0].day, last: lots[lots.length - 1].day } : stayOf(carrier);
      const present = (member: string): boolean => players.has(member) && covers(stayOf(member), handled);
      const hosts = (kind === "switch" ? [carrier] : owners).filter(present);
      if (hosts.length === 0 || !present(carrier)) return [];
      return [{ legs: [{ ...bundle, destination: code, changesTruck: true }, onward], hosts }];
    });
  });
}
