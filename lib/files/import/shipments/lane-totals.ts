import { compareCodes } from "@/lib/base/codes";
import type { Day, DayRange } from "@/lib/base/dates";
import { MAX_MONEY } from "@/lib/base/money";
import { MAX_PALLETS } from "../../read/lanes";
import { MICRO } from "./loads";
import type { Shipment, ShipmentLane, ShipmentPeriod } from "./types";

interface Total extends Pick<ShipmentLane, "carrier" | "origin" | "destination" | "shipments"> {
  days: Set<Day>;
  microPallets: number;
  revenue: number;
  /** The shipments that have a revenue. */
  priced: number;
}

function laneOf({ carrier, origin, destination, days, microPallets, revenue, priced, shipments }: Total): ShipmentLane {
  const pallets = Math.ceil(microPallets / (MICRO / 100)) / 100;
  return {
    carrier,
    origin,
    destination,
    trips: days.size,
    days: [...days].sort(),
    pallets,
    revenue: priced === shipments ? String(revenue) : null,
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
    const total = lanes.get(key) ?? {
      carrier,
      origin,
      destination,
      shipments: 0,
      days: new Set<Day>(),
      microPallets: 0,
      revenue: 0,
      priced: 0,
    };
    if (total.microPallets + microPallets > MAX_PALLETS * MICRO) return "load";
    if (total.revenue + (revenue ?? 0) > MAX_MONEY) return "revenue";
    this.totals.set(period, lanes.set(key, total));
    total.shipments++;
    total.days.add(day);
    total.microPallets += microPallets;
    total.revenue += revenue ?? 0;
    total.priced += Number(revenue !== null);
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
