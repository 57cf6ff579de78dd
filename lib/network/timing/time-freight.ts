import { total } from "@/lib/game/vectors";
import { type Bundle, hundredthsOf } from "../bundles";
import { apportion } from "../plan/apportion";
import type { Network } from "../types";
import { trucksFor } from "./count-trucks";
import type { Freight, Profile, Timing } from "./types";
import { ALWAYS, covers, type DayWindow, periodWindow, staysOf } from "./windows";

/** A profile whose windows have no positions yet. */
type Draft = Omit<Profile, "slots"> & { windows: DayWindow[] };

/** Dated freight is spread over the spans to this fraction of a day's share. Changing it calls for a new RULE_VERSION. */
const PARTS_A_DAY = 16;

const linkKey = ({ origin, destination }: Bundle): string => JSON.stringify([origin, destination]);
const lengthOf = ({ first, last }: DayWindow): number => last - first + 1;

/** Freight waits no longer than its carrier stays. */
function draftByDay(bundle: Bundle, capacity: number, maxWait: number, stay: DayWindow): Draft {
  const { lots, trips, changesTruck } = bundle;
  const wait = changesTruck ? 0 : maxWait;
  return {
    windows: lots.map(({ day }) => ({ first: day, last: Math.min(day + wait, stay.last) })),
    amounts: lots.map(({ pallets }) => pallets),
    ownTrucks: lots.length > 0 ? 0 : trucksFor(trips, hundredthsOf(bundle, capacity), capacity),
    spanPallets: [],
    spanRoom: [],
  };
}

function spansOf(period: DayWindow, stays: Iterable<DayWindow>): DayWindow[] {
  const changes = [...stays].flatMap(({ first, last }) => [first, last + 1]).filter(Number.isFinite);
  const starts = [...new Set([period.first, ...changes])].sort((a, b) => a - b);
  return starts.map((first, at) => ({ first, last: (starts[at + 1] ?? period.last + 1) - 1 }));
}

/** Freight lies in the spans of its dates, or else evenly over its carrier's days. */
function spreadOf({ lots }: Pick<Bundle, "lots">, stay: DayWindow, spans: readonly DayWindow[]): number[] {
  if (lots.length === 0) return spans.map((span) => (covers(stay, span) ? lengthOf(span) : 0));
  const weightless = lots.every(({ pallets }) => pallets === 0);
  return spans.map(({ first, last }) =>
    total(lots.map(({ day, pallets }) => (day < first || day > last ? 0 : weightless ? 1 : pallets))),
  );
}

function draftsBySpan(
  bundles: readonly Bundle[],
  capacity: number,
  { stays, spans, parts }: Pick<Timing, "stays" | "spans" | "parts">,
): Draft[] {
  const affected = new Set(bundles.filter(({ carrier }) => stays.has(carrier)).map(linkKey));
  return bundles.map((bundle) => {
    const stay = stays.get(bundle.carrier) ?? ALWAYS;
    // On a link of no one who joins or leaves, all freight is spread alike, which is the same as pooling the period.
    const weights = apportion(parts, spreadOf(affected.has(linkKey(bundle)) ? bundle : { lots: [] }, stay, spans));
    const pallets = hundredthsOf(bundle, capacity);
    return {
      windows: [stay],
      amounts: [pallets],
      ownTrucks: 0,
      spanPallets: weights.map((weight) => weight * pallets),
      spanRoom: weights.map((weight) => weight * bundle.trips * capacity),
    };
  });
}

function ascending(a: number, b: number): number {
  return a === b ? 0 : a - b;
}

/** The freight of each bundle, with its profile where the network's days matter. */
export function timeFreight(
  network: Network,
  bundles: readonly Bundle[],
  capacity: number,
): { timing?: Timing; freights: Freight[] } {
  const { maxWait } = network.tariff;
  const stays = staysOf(network);
  const plain = bundles.map((bundle) => ({ trips: bundle.trips, pallets: hundredthsOf(bundle, capacity) }));
  if (maxWait === undefined && stays.size === 0) return { freights: plain };

  const spans = maxWait === undefined ? spansOf(periodWindow(network), stays.values()) : [];
  const parts = Math.max(1, PARTS_A_DAY * total(spans.map(lengthOf)));
  const drafts =
    maxWait === undefined
      ? draftsBySpan(bundles, capacity, { stays, spans, parts })
      : bundles.map((bundle) => draftByDay(bundle, capacity, maxWait, stays.get(bundle.carrier) ?? ALWAYS));

  const keyOf = ({ first, last }: DayWindow): string => `${first} ${last}`;
  const distinct = new Map(drafts.flatMap((draft) => draft.windows.map((window) => [keyOf(window), window])));
  const windows = [...distinct.values()].sort((a, b) => ascending(a.first, b.first) || ascending(a.last, b.last));
  const slotOf = new Map(windows.map((window, slot) => [keyOf(window), slot]));
  const dues = [...new Set(windows.map(({ last }) => last))].sort(ascending);
  return {
    timing: { windows, dues, dueOf: windows.map(({ last }) => dues.indexOf(last)), stays, spans, parts },
    freights: drafts.map(({ windows: own, ...profile }, at) => ({
      ...plain[at],
      profile: { slots: own.map((window) => slotOf.get(keyOf(window)) ?? NaN), ...profile },
    })),
  };
}
