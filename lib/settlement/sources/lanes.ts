import { z } from "zod";
import type { DayRange } from "@/lib/base/dates";
import { differs, inFixedOrder } from "@/lib/base/digest";
import { groupBy } from "@/lib/base/group-by";
import { schemaOf, TEXTS } from "@/lib/base/schema";
import { TERMINAL_KINDS, type Distance, type Lane, type Network, type Terminal } from "@/lib/network/types";
import { count } from "@/lib/text/format";
import type { CostSource } from "./cost-source";

/** The lanes that the members carried, and the places between which they run. */
export interface LanesData extends Omit<Network, "tariff" | "currencyDigits"> {
  kind: "lanes";
}

const DAYS = z.object({ startsOn: z.iso.date(), endsOn: z.iso.date() });
const LINK = { origin: z.string(), destination: z.string() };

const SCHEMA = schemaOf<LanesData>({
  kind: z.literal("lanes"),
  terminals: z.array(
    schemaOf<Terminal>({
      code: z.string(),
      latitude: z.number().nullable(),
      longitude: z.number().nullable(),
      kind: z.enum(TERMINAL_KINDS),
      owners: TEXTS,
    }),
  ),
  distances: z.array(schemaOf<Distance>({ ...LINK, km: z.number() })),
  lanes: z.array(
    schemaOf<Lane>({
      ...LINK,
      carrier: z.string(),
      trips: z.int(),
      pallets: z.number().nullable(),
      date: z.iso.date().optional(),
    }),
  ),
  memberDays: z.record(z.string(), DAYS).optional(),
  lastDays: z.record(z.string(), z.iso.date()).optional(),
  period: DAYS.optional(),
  datedRowsApart: z.boolean().optional(),
});

/** A leaver takes its points along, unless others share them. */
function withoutOwner(terminal: Terminal, leaving: string | null): Terminal {
  const owners = terminal.owners.filter((owner) => owner !== leaving);
  if (owners.length === terminal.owners.length) return terminal;
  return {
    ...terminal,
    owners,
    kind: owners.length === 0 ? "terminal" : owners.length === 1 ? "exchange" : terminal.kind,
  };
}

function ownDaysIn({ memberDays = {} }: LanesData, code: string): DayRange | null {
  return Object.hasOwn(memberDays, code) ? memberDays[code] : null;
}

function changedLanes(before: LanesData, after: LanesData, code: string): number {
  const [old, now] = [before, after].map(({ lanes }) => lanes.filter((lane) => lane.carrier === code));
  const byLink = (lanes: Lane[]): Map<string, Lane[]> => groupBy(lanes, (lane) => `${lane.origin}+${lane.destination}`);
  const [was, is] = [byLink(old), byLink(now)];
  const links = [...new Set([...was.keys(), ...is.keys()])];
  return links.filter((link) => differs(inFixedOrder(was.get(link) ?? []), inFixedOrder(is.get(link) ?? []))).length;
}

export const LANES_SOURCE: CostSource<LanesData> = {
  schema: SCHEMA,
  players: ({ lanes }) => [...new Set(lanes.map((lane) => lane.carrier))],
  toCosts: ({ kind, ...places }, { tariff, currencyDigits }) => ({
    kind,
    network: { ...places, tariff, currencyDigits },
  }),
  lanes: ({ lanes }) => lanes,
  orders: () => null,
  faults: () => [],
  ownDays: ownDaysIn,
  sorted: (data) => ({
    ...data,
    terminals: inFixedOrder(data.terminals),
    distances: inFixedOrder(data.distances),
    lanes: inFixedOrder(data.lanes),
  }),
  memberChanges(before, after, code) {
    const changed = changedLanes(before, after, code);
    return [
      changed > 0 && `${count(changed, "lane")} changed.`,
      differs(ownDaysIn(before, code), ownDaysIn(after, code)) && "Its days as a member changed.",
    ].filter((change) => change !== false);
  },
  commonChanges: (before, after) =>
    [
      differs(inFixedOrder(before.terminals), inFixedOrder(after.terminals)) && "The terminals changed.",
      differs(inFixedOrder(before.distances), inFixedOrder(after.distances)) && "The listed distances changed.",
    ].filter((change) => change !== false),
  whatIfScope: ({ terminals }) => ({ terminals }),
  withChanges: (data, { joining, leaving, point }) => ({
    ...data,
    terminals: [...data.terminals, ...(joining?.terminals ?? [])]
      .map((terminal) => (terminal.code === point?.code ? { ...terminal, ...point } : terminal))
      .map((terminal) => withoutOwner(terminal, leaving)),
    lanes: [...data.lanes.filter((lane) => lane.carrier !== leaving), ...(joining?.lanes ?? [])],
  }),
};
