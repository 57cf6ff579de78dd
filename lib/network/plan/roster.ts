import { total } from "@/lib/game/vectors";
import type { RoutingModel } from "../exchange/routing-model";
import type { Timing } from "../timing/types";
import { ALWAYS, covers } from "../timing/windows";
import { type Assignment, biddersFor, type Haulier } from "./assign";
import type { Cycle } from "./cycles";
import { addTo, type LinkDeparture, departuresOf, stayOf } from "./departures";
import type { Movement } from "./operation";

export interface Shift extends LinkDeparture {
  /** The trucks that each member drives. */
  drivers: Map<number, number>;
}

const isLoaded = ({ lanes }: Movement): boolean => lanes.length > 0;
const freeTrucks = ({ trucks, drivers }: Shift): number => trucks - total(drivers.values());

/** Gives every loaded truck a driver that is a member when it leaves. */
export class Roster {
  readonly shifts: Map<Movement, Shift[]>;
  /** The assignments it was given, but for the runs that had to change hands. */
  readonly assignments: Assignment[] = [];
  /** The same, by cycle. */
  private readonly driversOf = new Map<Movement[], Assignment[]>();

  constructor(
    private readonly model: RoutingModel,
    timing: Timing,
    private readonly fleets: readonly Haulier[],
    wanted: readonly Assignment[],
  ) {
    const hauls = new Set(wanted.flatMap(({ legs }) => legs.filter(isLoaded)));
    const shiftsOn = (haul: Movement): Shift[] =>
      departuresOf(model, timing, haul).map((own) => ({ ...own, drivers: new Map() }));
    this.shifts = new Map([...hauls].map((haul) => [haul, shiftsOn(haul)]));

    const refused = wanted.map(({ member, ...cycle }) => ({ ...cycle, count: this.offer(member, cycle) }));
    for (const cycle of refused) if (cycle.count > 0) this.handOn(cycle);

    // The other members can drive any truck, so they take what is left: first the trucks with their own freight.
    const open = this.assignments
      .filter(({ member, oneWay }) => !oneWay && this.isAlwaysThere(member))
      .flatMap(({ legs, member, count }) => legs.filter(isLoaded).map((haul) => ({ haul, member, count })));
    for (const ownOnly of [true, false]) {
      for (const claim of open) claim.count -= this.take(claim.haul, claim.member, claim.count, ownOnly);
    }
  }

  private isAlwaysThere(member: number): boolean {
    return covers(stayOf(this.model, member), ALWAYS);
  }

  private openTo(haul: Movement, member: number): Shift[] {
    const stay = stayOf(this.model, member);
    return (this.shifts.get(haul) ?? []).filter((shift) => freeTrucks(shift) > 0 && covers(stay, shift));
  }

  private ownPallets({ cargo }: Shift, member: number): number {
    let pallets = 0;
    for (const [lane, carried] of cargo) if (this.model.lanes[lane].member === member) pallets += carried;
    return pallets;
  }

  /** Takes up to `count` trucks, those with most of the member's freight first. Returns how many. */
  private take(haul: Movement, member: number, count: number, ownOnly: boolean): number {
    if (count === 0) return 0;
    const options = this.openTo(haul, member).map((shift) => ({ shift, own: this.ownPallets(shift, member) }));
    let left = count;
    for (const { shift, own } of options.sort((a, b) => b.own - a.own)) {
      const useful = ownOnly ? Math.ceil(own / this.model.capacity) - (shift.drivers.get(member) ?? 0) : Infinity;
      const trucks = Math.max(0, Math.min(left, freeTrucks(shift), useful));
      addTo(shift.drivers, member, trucks);
      left -= trucks;
    }
    return count - left;
  }

  private enter(assignment: Assignment): void {
    const drivers = this.driversOf.get(assignment.legs) ?? [];
    this.driversOf.set(assignment.legs, drivers);
    const same = drivers.find(({ member }) => member === assignment.member);
    if (same) same.count += assignment.count;
    else for (const list of [drivers, this.assignments]) list.push(assignment);
  }

  /** Gives the member as many of the runs as it can drive on its own days. Returns how many are left. */
  private offer(member: number, { legs, count }: Cycle): number {
    const hauls = this.isAlwaysThere(member) ? [] : legs.filter(isLoaded);
    const runs = Math.min(count, ...hauls.map((haul) => total(this.openTo(haul, member).map(freeTrucks))));
    for (const haul of hauls) this.take(haul, member, runs - this.take(haul, member, runs, true), false);
    if (runs > 0) this.enter({ legs, count: runs, member });
    return count - runs;
  }

  private handOn(cycle: Cycle): void {
    let { count } = cycle;
    for (const member of biddersFor(this.model, this.fleets, cycle)) count = this.offer(member, { ...cycle, count });
    if (count > 0) this.breakUp({ ...cycle, count });
  }

  /** No one is a member on the days of all its legs. So each loaded leg, with the empty one after it, is a trip. */
  private breakUp({ legs, count }: Cycle): void {
    legs.forEach((haul, at) => {
      if (!isLoaded(haul)) return;
      const next = legs.findIndex((leg, later) => later > at && isLoaded(leg));
      const piece = legs.slice(at, next < 0 ? legs.length : next);
      const users = new Set(haul.lanes.map((lane) => this.model.lanes[lane].member));
      const runs = new Map<number, number>();
      for (const ownOnly of [true, false]) {
        for (const member of users) addTo(runs, member, this.take(haul, member, count - total(runs.values()), ownOnly));
      }
      if (total(runs.values()) < count) throw new Error("A truck leaves when none of its link's users is a member");
      for (const [member, own] of runs) this.assignments.push({ legs: piece, count: own, member, oneWay: true });
    });
  }
}
