import { compareCodes } from "@/lib/base/codes";
import { addDays } from "@/lib/base/dates";
import { groupBy } from "@/lib/base/group-by";
import { hundredths } from "@/lib/base/units";
import { addTo } from "@/lib/network/plan/departures";
import { minuteOf, wallTimeAt, LONG_AFTER } from "@/lib/routing/clock";
import { HOURS_RULES } from "@/lib/routing/hours";
import { Roads } from "@/lib/routing/roads";
import { emptyCalls, Timetabler } from "@/lib/routing/timetable";
import { sumCargo, cargoOf, timedHauls, cargoKey, shipmentKey, TRUCKLOAD, palletsOf } from "./cargo";
import { dockHoursAt, nextHours } from "./docks";
import { WHOLE_TRUCK } from "./trucks";
import {
  type Cargo,
  type DispatchBook,
  type LaneSetting,
  type Standing,
  type Haul,
  type DayShipment,
  type LoadLeg,
  LOAD_LEGS,
  type UntakenReason,
  type UntakenHaul,
  type DockHours,
} from "./types";

/** Loading or unloading a whole truck. */
const WORK_MINUTES = 30;
/** A delivery is set for a day that leaves the pickup at least this much room, or few trucks could fit it in. */
const ROOM_MINUTES = 120;

/** Pallets that wait for a truck on one link. Times are minutes, and pallets hundredths. */
interface Lot extends Omit<Cargo, "pallets"> {
  origin: string;
  destination: string;
  left: number;
  /** Between these two, its loading must start. */
  from: number;
  until: number;
  /** By then it must be unloaded at its exchange point. */
  due: number;
}

const TIME_MAY_HELP: UntakenReason[] = ["no_time", "trucks_busy", "declined", "cheaper"];

const mayBeLate = ({ cargo }: Haul): boolean => cargo.every(({ leg }) => leg !== "first");

const departureOf = ({ origin, destination, pickupFrom }: Haul): string =>
  JSON.stringify([origin, destination, pickupFrom]);

/** Turns lanes into truckloads with windows: each link's freight is pooled by the day, inside the docks' hours. */
export class TruckloadMaker {
  private readonly roads: Roads;
  private readonly notBefore: number;
  private readonly journeys = new Map<number, number>();
  /** The keys of the shipments that go direct after all, and by link and time how many truckloads arrive a day later. */
  private readonly direct = new Set<string>();
  private readonly late = new Map<string, number>();
  private readonly taken: Map<string, number>;
  /** By the key of the cargo on fixed tours: when the last of it is unloaded, and when the first is loaded. */
  private readonly unloaded = new Map<string, number>();
  private readonly loaded = new Map<string, number>();

  constructor(
    private readonly book: DispatchBook,
    private readonly lanes: LaneSetting,
    { fixed, offered, outsourced, notBefore }: Standing,
  ) {
    this.notBefore = notBefore === null ? -Infinity : minuteOf(notBefore);
    this.roads = new Roads(book);
    this.taken = sumCargo([...cargoOf(fixed), ...outsourced]);
    for (const haul of offered.flatMap((tour) => tour.hauls))
      if (this.isLate(haul)) addTo(this.late, departureOf(haul), 1);
    for (const { haul, pickup, delivery } of fixed.flatMap(timedHauls)) {
      for (const key of haul.cargo.map(cargoKey)) {
        this.unloaded.set(key, Math.max(this.unloaded.get(key) ?? -Infinity, minuteOf(delivery.end)));
        this.loaded.set(key, Math.min(this.loaded.get(key) ?? Infinity, minuteOf(pickup.start)));
      }
    }
  }

  hauls(): Haul[] {
    const lots = this.book.shipments.flatMap((shipment) =>
      this.lotsOf(shipment, this.direct.has(shipmentKey(shipment))),
    );
    const links = groupBy(lots, ({ origin, destination }) => JSON.stringify([origin, destination]));
    const late = new Map(this.late);
    return [...links]
      .sort(([a], [b]) => compareCodes(a, b))
      .flatMap(([, own]) => this.pool(own))
      .map((haul, at) => {
        const left = mayBeLate(haul) ? (late.get(departureOf(haul)) ?? 0) : 0;
        if (left > 0) late.set(departureOf(haul), left - 1);
        return { ...haul, reference: String(at), ...(left > 0 && this.delivery(haul, Infinity, true)) };
      });
  }

  /**
   * Makes it easier to find trucks for these: freight that changes truck goes direct, as far as no fixed tour counts on
   * it, and other freight may arrive a day later. False if nothing is left to ease.
   */
  ease(untaken: readonly UntakenHaul[], mayDelay: boolean): boolean {
    const stuck = untaken.flatMap(({ cargo }) => cargo.filter(({ leg }) => leg !== "direct").map(shipmentKey));
    if (stuck.some((key) => !this.direct.has(key))) {
      for (const key of stuck) this.direct.add(key);
      return true;
    }
    if (!mayDelay) return false;
    const hurried = untaken.filter(
      (haul) => TIME_MAY_HELP.includes(haul.reason) && mayBeLate(haul) && !this.isLate(haul),
    );
    for (const haul of hurried) addTo(this.late, departureOf(haul), 1);
    return hurried.length > 0;
  }

  private isLate(haul: Haul): boolean {
    return mayBeLate(haul) && haul.deliveryFrom === this.delivery(haul, Infinity, true).deliveryFrom;
  }

  /** The dock's hours on the first day on which the load can be there, or the next. */
  private delivery(
    { origin, destination, pickupFrom }: Pick<Haul, "origin" | "destination" | "pickupFrom">,
    due: number,
    isLate = false,
  ): Pick<Haul, "deliveryFrom" | "deliveryUntil"> {
    const dock = dockHoursAt(this.lanes, destination);
    const arrival = minuteOf(pickupFrom ?? "") + this.journey(origin, destination) + ROOM_MINUTES;
    const first = nextHours(dock, Math.min(arrival, due - WORK_MINUTES));
    const [opens, closes] = isLate ? nextHours(dock, first[1] + 1) : first;
    return { deliveryFrom: wallTimeAt(opens), deliveryUntil: wallTimeAt(Math.min(closes, due - WORK_MINUTES)) };
  }

  /** From the start of loading to the arrival, for a rested driver who keeps the rules. */
  private journey(origin: string, destination: string): number {
    const drive = this.roads.minutes(origin, destination);
    if (!Number.isFinite(drive)) return 0;
    if (!this.journeys.has(drive)) {
      const calls = { ...emptyCalls(2), count: 2 };
      calls.closes.fill(LONG_AFTER);
      [calls.work[0], calls.drive[1]] = [WORK_MINUTES, drive];
      const stretches = new Timetabler(HOURS_RULES[this.book.hours]).stretches(calls, 0);
      this.journeys.set(drive, stretches?.at(-1)?.end ?? drive);
    }
    return this.journeys.get(drive) ?? drive;
  }

  /** Once a dock has closed on freight that may wait, its next hours take the place of those that were missed. */
  private stillToCome(dock: DockHours, hours: readonly number[], waitsUntil: number): readonly number[] {
    const next = hours[1] < this.notBefore ? nextHours(dock, this.notBefore) : hours;
    return next[0] <= waitsUntil ? next : hours;
  }

  private lotsOf(shipment: DayShipment, goesDirect: boolean): Lot[] {
    const { carrier, reference, origin, destination, via, day } = shipment;
    const keyOf = (leg: LoadLeg): string => cargoKey({ carrier, reference, leg });
    const [direct, first, second] = LOAD_LEGS.map((leg) => this.taken.get(keyOf(leg)) ?? 0);
    const open = hundredths(shipment.pallets) - direct;
    const changing = via ? Math.max(first, second, goesDirect ? 0 : open) : 0;

    const dock = dockHoursAt(this.lanes, origin);
    const [from, closes] = nextHours(dock, minuteOf(`${day}T00:00`));
    const waitsUntil = [addDays(day, this.lanes.tariff.maxWait ?? 0), this.lanes.lastDays?.[carrier] ?? []].flat();
    const until = Math.max(closes, minuteOf(`${waitsUntil.sort()[0]}T23:59`));
    const lots: Lot[] = [
      {
        ...{ carrier, reference, leg: "direct", origin, destination, left: open - changing, due: Infinity },
        ...{ from: this.stillToCome(dock, [from, closes], until)[0], until },
      },
    ];
    if (via) {
      const hub = dockHoursAt(this.lanes, via);
      const needed = this.journey(origin, via) + WORK_MINUTES;
      const [, cutOff] = nextHours(hub, from + needed + ROOM_MINUTES, hub.cutOff);
      const due = Math.min(cutOff, this.loaded.get(keyOf("second")) ?? Infinity);
      const ready = Math.max(cutOff, this.unloaded.get(keyOf("first")) ?? -Infinity);
      const onward = this.stillToCome(hub, nextHours(hub, ready + ROOM_MINUTES), Infinity);
      lots.push(
        {
          ...{ carrier, reference, leg: "first", origin, destination: via, left: changing - first },
          ...{ from, until: Math.max(from, Math.min(closes, due - needed - ROOM_MINUTES)), due },
        },
        {
          ...{ carrier, reference, leg: "second", origin: via, destination, left: changing - second },
          ...{ from: Math.max(ready, onward[0]), until: onward[1], due: Infinity },
        },
      );
    }
    return lots.filter(({ left }) => left > 0);
  }

  /** A truck goes when some freight can wait no longer, and is filled with what is due next. */
  private pool(all: Lot[]): Haul[] {
    const hauls: Haul[] = [];
    // The larger lots go first, so that fewer are split between trucks.
    let lots = all.sort(
      (a, b) => a.until - b.until || a.from - b.from || b.left - a.left || compareCodes(cargoKey(a), cargoKey(b)),
    );
    while (lots.length > 0) {
      const [{ until }] = lots;
      const aboard: [Lot, number][] = [];
      let room = hundredths(this.lanes.tariff.capacity);
      for (const lot of lots) {
        const pallets = lot.from <= until ? Math.min(room, lot.left) : 0;
        if (pallets > 0) aboard.push([lot, pallets]);
        lot.left -= pallets;
        room -= pallets;
      }
      hauls.push(this.haulOf(aboard));
      lots = lots.filter(({ left }) => left > 0);
    }
    return hauls;
  }

  /** It leaves on the day that the last of its load is ready. */
  private haulOf(aboard: [Lot, number][]): Haul {
    const lots = aboard.map(([lot]) => lot);
    const [{ origin, destination }] = lots;
    const from = Math.max(...lots.map((lot) => lot.from));
    const due = Math.min(...lots.map((lot) => lot.due));
    const cargo = aboard.map(([{ carrier, reference, leg }, size]) => ({
      carrier,
      reference,
      leg,
      pallets: size / 100,
    }));
    return {
      ...{ carrier: TRUCKLOAD, reference: "", origin, destination, cargo, pallets: palletsOf(cargo) },
      ...{ weight: WHOLE_TRUCK, ownOnly: false, pickupMinutes: WORK_MINUTES, deliveryMinutes: WORK_MINUTES },
      pickupFrom: wallTimeAt(from),
      pickupUntil: wallTimeAt(nextHours(dockHoursAt(this.lanes, origin), from)[1]),
      ...this.delivery({ origin, destination, pickupFrom: wallTimeAt(from) }, due),
    };
  }
}
