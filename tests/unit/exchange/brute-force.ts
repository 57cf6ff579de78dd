import { range, total } from "@/lib/game/vectors";
import { greatCircleKm } from "@/lib/network/distances";
import { buildLinkModel } from "@/lib/network/link-model";
import { Pricer } from "@/lib/network/pricer";
import { priceActivity } from "@/lib/network/tariff";
import type { Lane, Network, Terminal } from "@/lib/network/types";

/** The points open to a lane in a coalition, straight from the definition. Terminals must have positions. */
export function openPoints({ terminals, tariff }: Network, lane: Lane, coalition: readonly string[]): string[] {
  const km = (a: Terminal, b: Terminal): number => Math.round((greatCircleKm(a, b) ?? NaN) * tariff.roadFactor);
  const [[from], [to]] = [lane.origin, lane.destination].map((code) => terminals.filter((at) => at.code === code));
  return terminals
    .filter((at) => at !== from && at !== to && km(from, at) + km(at, to) <= tariff.detourLimit * km(from, to) + 1e-9)
    .filter(({ kind, owners }) =>
      kind === "switch" ? owners[0] === lane.carrier : kind !== "terminal" && owners.some((o) => coalition.includes(o)),
    )
    .map(({ code }) => code);
}

/** Prices each leg as a lane of its own, with the plain pricer. */
export function costVia(network: Network, lanes: readonly Lane[], via: readonly (string | null)[]): number {
  const { tariff, currencyDigits } = network;
  const legs = lanes.flatMap((lane, at) => {
    const point = via[at];
    return point
      ? [
          { ...lane, destination: point },
          { ...lane, origin: point },
        ]
      : [lane];
  });
  const model = buildLinkModel({ ...network, lanes: legs });
  const pricer = new Pricer(model);
  pricer.costOf(range(model.members.length));
  const places = model.terminals.length;
  const emptyRuns = pricer.emptyRuns.runs();
  const activity = {
    loadedKm: total(model.links.map(({ metres }, link) => metres * pricer.trucks[link])) / 1000,
    emptyKm:
      total(emptyRuns.map((run) => run.trucks * model.emptyMetres[run.origin * places + run.destination])) / 1000,
    palletsCrossDocked: total(lanes.map((lane, at) => (via[at] ? (lane.pallets ?? lane.trips * tariff.capacity) : 0))),
  };
  return Number(priceActivity(activity, tariff, currencyDigits));
}

export function cheapestCost(network: Network, coalition: readonly string[]): number {
  const lanes = network.lanes.filter(({ carrier }) => coalition.includes(carrier));
  const routings = lanes.reduce<(string | null)[][]>(
    (heads, lane) =>
      heads.flatMap((head) => [null, ...openPoints(network, lane, coalition)].map((at) => [...head, at])),
    [[]],
  );
  return Math.min(...routings.map((via) => costVia(network, lanes, via)));
}
