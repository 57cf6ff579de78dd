import { compareCodes } from "@/lib/base/codes";
import type { Day, DayRange } from "@/lib/base/dates";
import { MAX_MONEY } from "@/lib/base/money";
import { MAX_PALLETS } from "../../read/lanes";
import { MICRO } from "./loads";
import type { Shipment, ShipmentLane, ShipmentPeriod } from "./types";

interface Sums {
  shipments: number;
  microPallets: number;
  revenue: number;
  /** The shipments that have a revenue. */
  priced: number;
}

interface Total extends Sums, Pick<ShipmentLane, "carrier" | "origin" | "destination"> {
  days: Map<Day, Sums>;
}

const HUNDREDTH = MICRO / 100;

const nothing = (): Sums => ({ shipments: 0, microPallets: 0, revenue: 0, priced: 0 });

function revenueOf({ revenue, priced, shipments }: Sums): string | null {
  return priced === shipments ? String(revenue) : null;
}

/**
 * Shares a lane's hundredths among its days by largest remainder. A day keeps at least one, or its freight would need
 * no truck. The fullest days give those up, so only a lane of next to nothing can come to more than its total.
 */
function hundredthsByDay(days: readonly Sums[], hundredths: number): number[] {
  const parts = days.map(({ microPallets }) => ({
    whole: Math.max(1, Math.floor(microPallets / HUNDREDTH)),
    microPallets,
  }));
  const lack = ({ whole, microPallets }: (typeof parts)[number]): number => microPallets - whole * HUNDREDTH;
  let spare = hundredths - parts.reduce((sum, { whole }) => sum + whole, 0);
  for (const part of parts.toSorted((a, b) => lack(b) - lack(a)).slice(0, Math.max(0, spare))) part.whole++;
  for (const part of spare < 0 ? parts.toSorted((a, b) => b.whole - a.whole) : []) {
    const given = Math.min(-spare, part.whole - 1);
    part.whole -= given;
    spare += given;
  }
  return parts.map(({ whole }) => whole);
}

function laneOf(total: Total): ShipmentLane {
  const { carrier, origin, destination, shipments } = total;
  const hundredths = Math.ceil(total.microPallets / HUNDREDTH);
  const days = [...total.days].sort(([a], [b]) => compareCodes(a, b));
  const parts = hundredthsByDay(
    days.map(([, sums]) => sums),
    hundredths,
  );
  return {
    carrier,
    origin,
    destination,
    trips: days.length,
    days: days.map(([date]) => date),
    byDay: days.map(([date, sums], at) => ({
      date,
      pallets: parts[at] / 100,
      revenue: revenueOf(sums),
      shipments: sums.shipments,
    })),
    pallets: hundredths / 100,
    revenue: revenueOf(total),
    shipments,
  };
}

function byLane(a: ShipmentLane, b: ShipmentLane): number {
  return (
    compareCodes(a.carrier, b.carrier) || compareCodes(a.origin, b.origin) || compareCodes(a.destination, b.destination)
  );
}

/** Adds shipments up by period, carrier and link. */
export class LaneTotals {
  private readonly totals: Map<DayRange, Map<string, Total>>;

  constructor(periods: readonly DayRange[]) {
    this.totals = new Map(periods.map((period) => [period, new Map()]));
  }

  /** Adds a shipment, or else returns the figure that it would take past a lane's limit. */
  add(
    { period, carrier, day, microPallets, revenue }: Shipment,
    origin: string,
    destination: string,
  ): "load" | "revenue" | null {
    const lanes = this.totals.get(period) ?? new Map<string, Total>();
    const key = `${carrier}+${origin}+${destination}`;
    const total = lanes.get(key) ?? { carrier, origin, destination, days: new Map<Day, Sums>(), ...nothing() };
    if (total.microPallets + microPallets > MAX_PALLETS * MICRO) return "load";
    if (total.revenue + (revenue ?? 0) > MAX_MONEY) return "revenue";
    this.totals.set(period, lanes.set(key, total));
    const ofDay = total.days.get(day) ?? nothing();
    total.days.set(day, ofDay);
    for (const sums of [total, ofDay]) {
      sums.shipments++;
      sums.microPallets += microPallets;
      sums.revenue += revenue ?? 0;
      sums.priced += Number(revenue !== null);
    }
    return null;
  }

  /** The lanes on which only some shipments have a revenue. */
  get partlyPriced(): number {
    const all = [...this.totals.values()].flatMap((lanes) => [...lanes.values()]);
    return all.filter(({ priced, shipments }) => priced > 0 && priced < shipments).length;
  }

  periods(): ShipmentPeriod[] {
    return [...this.totals]
      .map(([{ startsOn, endsOn }, totals]) => {
        const lanes = [...totals.values()].map(laneOf).sort(byLane);
        return { startsOn, endsOn, shipments: lanes.reduce((sum, { shipments }) => sum + shipments, 0), lanes };
      })
      .sort((a, b) => compareCodes(a.startsOn, b.startsOn));
  }
}
