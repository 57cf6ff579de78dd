import { z } from "zod";
import type { Edit } from "@/lib/audit/records";
import { type Day, daysOf, isDayIn } from "@/lib/base/dates";
import { AppError, type Problem } from "@/lib/base/errors";
import { groupBy } from "@/lib/base/group-by";
import { cutOffFor } from "@/lib/dispatch/booked-lanes";
import { shipmentKey, laneShipment } from "@/lib/dispatch/cargo";
import { type BookedRow, MAX_BOOKED_PALLETS, readBookings } from "@/lib/files/read/dispatch";
import { type Actor, requireRole, ownCarrierId } from "@/lib/server/core/access";
import { type DispatchSettings, dispatchSettings, comingDays } from "@/lib/server/core/alliance/dispatch-settings";
import { snapshot, type Tx } from "@/lib/server/core/db";
import { type Input, invalid, optional, number, parse, day, code } from "@/lib/server/core/fields";
import { findCarrier, carrierFilter } from "@/lib/server/core/find-carrier";
import { readUpload } from "@/lib/server/core/upload";
import { write } from "@/lib/server/core/write";
import type { Carrier } from "@/lib/server/generated/client";
import { isMember, ownDaysOf } from "@/lib/server/network/carriers/membership";
import { terminalCodes, linkProblems } from "@/lib/server/network/terminals/terminal-codes";
import { makeKnown } from "@/lib/server/network/terminals/visibility";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { type PeriodView, toPeriodView } from "../find-period";
import { type BookedShipment, dispatchedPeriods, bookedFreight } from "./booked-freight";
import { followBooking } from "./follow-booking";

export interface ComingFreight {
  carrier: { id: string; name: string };
  /** Empty while dispatch is off, or no period on lanes is open. */
  days: { day: Day; isOpen: boolean }[];
  shipments: BookedShipment[];
  /** The periods on orders, whose freight is changed in their reports. */
  onOrders: PeriodView[];
  cutOff: string;
}

function isOpenTo(actor: Actor, day: Day, { now, today, cutOff }: DispatchSettings): boolean {
  return actor.role === "admin" ? day >= today : now < cutOffFor(day, cutOff);
}

export function getComingFreight(actor: Actor, input: Input): Promise<ComingFreight> {
  return snapshot(async (tx) => {
    const carrier = await findCarrier(tx, actor, await carrierFilter(tx, actor, input.carrier));
    const settings = await dispatchSettings(tx);
    const range = comingDays(settings);
    const view: ComingFreight = {
      carrier: { id: carrier.id, name: carrier.name },
      days: [],
      shipments: [],
      onOrders: [],
      cutOff: settings.cutOff,
    };
    if (!range) return view;
    for (const period of (await dispatchedPeriods(tx, range)).filter((one) => isMember(carrier, one))) {
      if (SOURCE_TRAITS[period.source].routesOrders) {
        view.onOrders.push(toPeriodView(period));
        continue;
      }
      const days = daysOf(range).filter((day) => isDayIn(day, ownDaysOf(carrier, period)));
      view.days.push(
        ...days.map((day) => ({ day, isOpen: actor.role !== "auditor" && isOpenTo(actor, day, settings) })),
      );
      view.shipments.push(...(await bookedFreight(tx, period, [carrier], range)));
    }
    return view;
  });
}

type Booked = Omit<BookedRow, "row"> & { row?: number };

async function applyBookings(
  tx: Tx,
  actor: Actor,
  carriers: Carrier[],
  rows: readonly Booked[],
  file?: string,
): Promise<Edit[]> {
  const settings = await dispatchSettings(tx);
  if (settings.from === null) throw new AppError("conflict", "Dispatch is off, so pallets are not booked by the day.");
  const days = rows.map(({ day }) => day).sort();
  const range = { startsOn: days[0], endsOn: days[days.length - 1] };
  const periods = (await dispatchedPeriods(tx, range)).filter(({ source }) => !SOURCE_TRAITS[source].routesOrders);
  const known = new Map<string, number>();
  for (const period of periods) {
    const members = carriers.filter((carrier) => isMember(carrier, period));
    for (const one of await bookedFreight(tx, period, members, range)) known.set(shipmentKey(one), one.pallets);
  }

  const problems: Problem[] = [];
  const changes = rows.flatMap((row) => {
    const [shipment, carrier] = [laneShipment(row.carrier, row), carriers.find(({ code }) => code === row.carrier)];
    const before = known.get(shipmentKey(shipment)) ?? 0;
    if (!carrier || before === row.pallets) return [];
    const isInPeriod = periods.some(
      (period) => isMember(carrier, period) && isDayIn(row.day, ownDaysOf(carrier, period)),
    );
    const cause = !isInPeriod
      ? `No period on lanes is open to ${carrier.name} on ${row.day}.`
      : !isOpenTo(actor, row.day, settings) &&
        `The cut-off for ${row.day} was at ${settings.cutOff} on the day before. Ask the admin.`;
    if (cause) problems.push({ file, row: row.row, column: "date", cause });
    return { shipment, carrier, before };
  });
  if (problems.length > 0) throw invalid(problems);

  for (const { shipment, carrier } of changes) {
    const { day, origin, destination, pallets } = shipment;
    const key = { day, carrierId: carrier.id, origin, destination };
    await tx.laneBooking.upsert({
      where: { day_carrierId_origin_destination: key },
      create: { ...key, pallets },
      update: { pallets },
    });
    await makeKnown(tx, carrier.id, [shipment]);
    await followBooking(tx, carrier, shipment);
  }
  return changes.map(({ shipment, carrier, before }) => {
    const { day, origin, destination, pallets } = shipment;
    const lane = { day, origin, destination };
    return {
      kind: "booking",
      carriers: [carrier.code],
      before: { ...lane, pallets: before },
      after: { ...lane, pallets },
    };
  });
}

const BOOKING = z.object({
  date: day("The day"),
  origin: code("Origin"),
  destination: code("Destination"),
  pallets: optional(number("Pallets", { digits: 2, max: MAX_BOOKED_PALLETS })),
});

/** Sets the pallets of some of a carrier's lanes on some days, in place of what its contracts foresee. */
export async function bookPallets(actor: Actor, input: Input): Promise<{ changed: number }> {
  requireRole(actor, "admin", "manager", "staff");
  return write(actor, "freight.booked", input, async (tx, log) => {
    const carrier = await findCarrier(tx, actor, input.carrierId);
    const { lanes } = parse(
      { lanes: z.array(BOOKING, "The list of lanes is missing.").min(1, "Nothing was changed.").max(5000) },
      input,
    );
    const known = await terminalCodes(tx, actor.carrierId);
    const rows = lanes.map(({ date, pallets, ...link }, at) => ({
      ...link,
      row: at + 1,
      carrier: carrier.code,
      day: date,
      pallets: pallets ?? 0,
    }));
    const repeated = [...groupBy(rows, (row) => laneShipment("", row).reference).values()].flatMap((same) =>
      same.slice(1),
    );
    const problems = [
      ...rows.flatMap((row) => linkProblems(row, known).map((problem) => ({ ...problem, row: row.row }))),
      ...repeated.map(({ row, origin, destination, day }) => ({
        row,
        cause: `${origin} to ${destination} on ${day} is listed twice.`,
      })),
    ];
    if (problems.length > 0) throw invalid(problems);
    const edits = await applyBookings(tx, actor, [carrier], rows);
    return log({ edits }, { changed: edits.length });
  });
}

export async function importBookings(actor: Actor, input: Input): Promise<{ changed: number }> {
  requireRole(actor, "admin", "manager", "staff");
  const { file, options } = await readUpload(actor, input);
  return write(actor, "freight.booked", input, async (tx, log) => {
    const carriers = await tx.carrier.findMany({ where: { id: ownCarrierId(actor) } });
    const codes = carriers.map(({ code }) => code);
    const rows = readBookings(file, {
      ...options,
      terminals: await terminalCodes(tx, actor.carrierId),
      ...(actor.carrierId ? { ownCarrier: codes[0] } : { carriers: new Set(codes) }),
    });
    const edits = rows.length > 0 ? await applyBookings(tx, actor, carriers, rows, file.name) : [];
    return log({ edits, file }, { changed: edits.length });
  });
}
