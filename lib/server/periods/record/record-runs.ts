import { randomUUID } from "node:crypto";
import { z } from "zod";
import type { AuditEvent } from "@/lib/audit/events";
import { addDays, type Day } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { groupBy } from "@/lib/base/group-by";
import { palletsOf } from "@/lib/dispatch/cargo";
import { ON_A_TRUCK } from "@/lib/dispatch/names";
import { MAX_BOOKED_PALLETS, readRuns } from "@/lib/files/read/dispatch";
import { type Actor, requireRole, ownCarrierId } from "@/lib/server/core/access";
import { type DispatchSettings, dispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
import type { Tx } from "@/lib/server/core/db";
import { invalid, type Input, parse, invalidField, canBeStored, number, id } from "@/lib/server/core/fields";
import { announce, ADMINS } from "@/lib/server/core/notifications/announce";
import { readUpload } from "@/lib/server/core/upload";
import { write } from "@/lib/server/core/write";
import type { TourLoad } from "@/lib/server/generated/client";
import { RECORD_PATH } from "@/lib/web/paths";
import { requireDayCome, otherOwners } from "../dispatch/answer-tours";
import {
  type TourRow,
  type LoadRow,
  requireState,
  loadFacts,
  findTour,
  WITH_LOADS,
  UNTAKEN,
  UNRECORDED,
} from "../dispatch/tour-rows";
import { isOrderCurrent } from "../dispatch/untaken-loads";
import { findOwnLoad } from "./confirm-loads";
import { requireRecordOpen } from "./record-lock";

/** The days to object count from when the tour is back, however early it was recorded. */
function deadlineOf({ today, confirmDays }: DispatchSettings, backAt = ""): Day {
  return addDays([today, backAt.slice(0, 10)].sort()[1], confirmDays);
}

function asRecorded(taken: number, confirmBy: Day): Pick<TourLoad, keyof typeof UNRECORDED> {
  return { ...UNRECORDED, status: "recorded", taken, confirmBy };
}

const TAKEN = number("The pallets", { digits: 2, max: MAX_BOOKED_PALLETS });

/**
 * Records a tour as run. `counts` are by load, and one that is left out is as planned, or stays as recorded. A count
 * that changes is open to objection again. Returns the loads that it changed.
 */
export async function recordRun(
  tx: Tx,
  tour: TourRow,
  counts: ReadonlyMap<string, number>,
  settings: DispatchSettings,
): Promise<LoadRow[]> {
  requireState(tour, ON_A_TRUCK, "recorded");
  requireDayCome(tour, settings);
  const changed = tour.loads.flatMap((load) => {
    const taken = counts.get(load.id) ?? load.taken ?? load.pallets;
    if (taken === load.taken) return [];
    if (load.decision !== null)
      throw new AppError("conflict", `The admin has decided on a load of tour ${tour.number}, so its count stays.`);
    if (load.status === "objected" && taken !== load.counted)
      throw new AppError(
        "conflict",
        `The owner of a load on tour ${tour.number} has objected. Record its count of ${load.counted}, or leave it to the admin.`,
      );
    return { ...load, taken };
  });
  await tx.tour.update({ where: { id: tour.id }, data: { status: "run" } });
  for (const [taken, same] of groupBy(changed, (load) => load.taken))
    await tx.tourLoad.updateMany({
      where: { id: { in: same.map(({ id }) => id) } },
      data: asRecorded(taken, deadlineOf(settings, tour.backAt)),
    });
  return changed;
}

/** A slip of the finger, such as 220 for 22, is caught here and not by the owner. */
async function requireRoom(tx: Tx, tour: TourRow, counts: ReadonlyMap<string, number>): Promise<void> {
  const largest = (await tx.carrierFleet.aggregate({ where: { carrierId: tour.carrierId }, _max: { capacity: true } }))
    ._max.capacity;
  for (const loads of groupBy(tour.loads, ({ haul }) => haul).values()) {
    const taken = palletsOf(loads.map((load) => ({ pallets: counts.get(load.id) ?? load.taken ?? load.pallets })));
    if (taken > Math.max(largest ?? Infinity, palletsOf(loads)))
      throw invalid([
        {
          cause: `Tour ${tour.number} cannot have taken ${taken} pallets at one stop: the largest truck holds ${largest}.`,
        },
      ]);
  }
}

async function recordRuns(
  tx: Tx,
  actor: Actor,
  tours: TourRow[],
  counts: ReadonlyMap<string, number>,
): Promise<Omit<AuditEvent<"tour.recorded">, "file">> {
  const settings = await dispatchSettings(tx);
  const recorded: TourRow[] = [];
  for (const tour of tours) {
    await requireRecordOpen(tx, actor, tour.periodId);
    await requireRoom(tx, tour, counts);
    recorded.push({ ...tour, loads: await recordRun(tx, tour, counts, settings) });
  }
  const lastDay = tours.map(({ backAt }) => deadlineOf(settings, backAt)).sort()[0];
  await announce(tx, { carrierId: { in: otherOwners(recorded) } }, null, {
    key: `recorded ${randomUUID()}`,
    title: (_, formats) => `Some of your freight was recorded: confirm or object by ${formats.day(lastDay)}`,
    path: RECORD_PATH,
  });
  // No other member sees a carrier's own freight on its own truck, so the admin is the one to object.
  for (const { number, carrier, loads } of recorded.filter(() => actor.role !== "admin")) {
    if (!loads.some((load) => load.carrierId === carrier.id && load.taken !== (load.accepted ?? load.pallets)))
      continue;
    await announce(tx, ADMINS, null, {
      key: `own count ${randomUUID()}`,
      title: () => `${carrier.name} recorded other pallets of its own than planned on tour ${number}`,
      path: RECORD_PATH,
    });
  }
  return {
    carriers: recorded.flatMap((tour) => [tour, ...tour.loads]),
    loads: recorded.flatMap(({ number, loads }) => loads.map((load) => ({ tour: number, ...loadFacts(load) }))),
  };
}

/** `loads` holds the `id` and the pallets `taken` of each load that was not as planned. */
export async function recordTour(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager", "staff");
  await write(actor, "tour.recorded", input, async (tx, log) => {
    const tour = await findTour(tx, actor, input.tourId);
    const { loads } = parse(
      { loads: z.array(z.object({ id: id(), taken: TAKEN }), "The list of loads is missing.") },
      input,
    );
    if (loads.some((given) => !tour.loads.some(({ id }) => id === given.id)))
      throw new AppError("conflict", `The loads of tour ${tour.number} have changed. Reload to see them.`);
    return log(await recordRuns(tx, actor, [tour], new Map(loads.map(({ id, taken }) => [id, taken]))));
  });
}

/** Records each tour of which the file counts a load. It must then count all of that tour's loads. */
export async function importRuns(actor: Actor, input: Input): Promise<{ tours: number }> {
  requireRole(actor, "admin", "manager", "staff");
  const { file, options } = await readUpload(actor, input);
  const rows = readRuns(file, options);
  if (rows.length === 0) throw invalidField("file", "No row has a number under taken, so there is nothing to record.");
  return write(actor, "tour.recorded", input, async (tx, log) => {
    const counts = new Map(rows.map(({ load, taken }) => [load, taken]));
    const tours = await tx.tour.findMany({
      where: {
        carrierId: ownCarrierId(actor),
        loads: { some: { id: { in: [...counts.keys()].filter(canBeStored) } } },
      },
      include: WITH_LOADS,
      orderBy: { number: "asc" },
    });
    const known = new Set(tours.flatMap(({ loads }) => loads.map(({ id }) => id)));
    const problems = [
      ...rows
        .filter(({ load }) => !known.has(load))
        .map(({ row }) => ({ file: file.name, row, column: "load", cause: "there is no such load on your tours" })),
      ...tours
        .filter(({ loads }) => loads.some(({ id, taken }) => taken === null && !counts.has(id)))
        .map(({ number }) => ({
          cause: `Tour ${number} has loads that the file does not count. Write 0 for one that was not taken.`,
        })),
    ];
    if (problems.length > 0) throw invalid(problems);
    return log({ ...(await recordRuns(tx, actor, tours, counts)), file }, { tours: tours.length });
  });
}

/** The owner of an untaken load has given it to an outside carrier. The admin can object, like an owner to a run. */
export async function outsourceLoad(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager", "staff");
  await write(actor, "load.outsourced", input, async (tx, log) => {
    const load = await findOwnLoad(tx, actor, input.loadId);
    const period = await requireRecordOpen(tx, actor, load.periodId);
    if ((await tx.tourLoad.count({ where: { id: load.id, ...UNTAKEN } })) === 0)
      throw new AppError("conflict", "This load is on a tour, or has been given away already. Reload to see it.");
    if (!(await isOrderCurrent(tx, load)))
      throw new AppError("conflict", "This order has changed since it was planned. Wait for the new plan.");
    const truckload = load.tourId === null ? load.truckload : `${load.tourId} ${load.haul}`;
    await tx.tourLoad.update({
      where: { id: load.id },
      data: {
        ...asRecorded(load.pallets, deadlineOf(await dispatchSettings(tx))),
        tourId: null,
        haul: null,
        truckload,
      },
    });
    await announce(tx, actor.role === "admin" ? { carrierId: load.carrierId } : ADMINS, null, {
      key: `outsourced ${randomUUID()}`,
      title: () => `A load of ${load.carrier.name} went to an outside carrier`,
      path: RECORD_PATH,
    });
    return log({ period, carriers: [load], loads: [loadFacts(load)] });
  });
}
