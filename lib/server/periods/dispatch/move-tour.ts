import { addDays } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { handOver } from "@/lib/dispatch/make-schedule";
import { ON_A_TRUCK } from "@/lib/dispatch/names";
import { type Actor, requireRole } from "@/lib/server/core/access";
import { dispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
import type { Tx } from "@/lib/server/core/db";
import { type Input, invalidField, parse, text } from "@/lib/server/core/fields";
import { findCarrier } from "@/lib/server/core/find-carrier";
import { announce } from "@/lib/server/core/notifications/announce";
import { write } from "@/lib/server/core/write";
import { dayOfOrder } from "@/lib/settlement/orders/reported-orders";
import { BOARD_PATH, tourPath } from "@/lib/web/paths";
import { findUnfinishedPeriod } from "../find-period";
import { requireRecordOpen } from "../record/record-lock";
import { otherOwners } from "./answer-tours";
import { loadDispatchBook } from "./load-book";
import { insertTours } from "./store-tours";
import { type TourRow, findTour, requireState, toTruckTour, WITH_LOADS, UNRECORDED } from "./tour-rows";

async function tellOwners(tx: Tx, tour: TourRow, title: string): Promise<void> {
  await announce(tx, { carrierId: { in: otherOwners([tour]) } }, null, {
    key: `gone ${tour.id}`,
    title: () => title,
    path: BOARD_PATH,
  });
}

/** Offers a tour's loads, in the same order, to another member. They are timed afresh from its depot. */
export async function moveTour(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin");
  return write(actor, "tour.moved", input, async (tx, log) => {
    const tour = await findTour(tx, actor, input.tourId);
    requireState(tour, ["offered", "accepted", "declined"], "moved");
    if (tour.loads.length === 0 || tour.loads.length < tour.declinedCargo.length)
      throw new AppError("conflict", `The freight of tour ${tour.number} has been planned again or given away since.`);
    const carrier = await findCarrier(tx, actor, input.carrierId);
    const period = await findUnfinishedPeriod(tx, actor, tour.periodId);
    const old = toTruckTour(tour);
    const book = await loadDispatchBook(
      tx,
      period,
      old.hauls.map((haul) => ({ ...haul, day: dayOfOrder(haul) })),
    );
    const settings = await dispatchSettings(tx);
    const out = await tx.tour.findMany({
      where: {
        carrierId: carrier.id,
        id: { not: tour.id },
        status: { in: ON_A_TRUCK },
        backAt: { gte: addDays(settings.today, -1) },
      },
      include: WITH_LOADS,
    });
    const moved = book && handOver(book, settings.now, out.map(toTruckTour), old, carrier.code);
    if (!book || !moved)
      throw invalidField(
        "carrierId",
        `${carrier.name} has no free truck that can keep this tour's windows, load and driver's hours.`,
      );

    const [{ id, number }] = await insertTours(tx, period.id, book, [moved]);
    await tx.tourLoad.updateMany({ where: { tourId: tour.id }, data: { tourId: id } });
    if (tour.status !== "declined") {
      await tx.tour.update({
        where: { id: tour.id },
        data: { status: "withdrawn", reason: "The admin gave it to another member." },
      });
      await announce(tx, { carrierId: tour.carrierId }, null, {
        key: `gone ${tour.id}`,
        title: () => `Tour ${tour.number} was withdrawn`,
        path: tourPath(tour.id),
      });
    }
    await announce(tx, { carrierId: carrier.id }, null, {
      key: `offered ${id}`,
      title: () => `Tour ${number} waits for your answer`,
      path: tourPath(id),
    });
    await tellOwners(tx, { ...tour, id, carrierId: carrier.id }, "Another carrier now takes some of your freight");
    return log({ period, carriers: [tour, carrier.code], tour: tour.number, successor: number }, id);
  });
}

/** Takes a tour off the board and the record, as one that is not run. Its freight is then untaken. */
export async function withdrawTour(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { reason } = parse({ reason: text("The reason", 500) }, input);
  await write(actor, "tour.withdrawn", input, async (tx, log) => {
    const tour = await findTour(tx, actor, input.tourId);
    requireState(tour, ON_A_TRUCK, "withdrawn");
    await requireRecordOpen(tx, actor, tour.periodId);
    await tx.tour.update({ where: { id: tour.id }, data: { status: "withdrawn", reason } });
    await tx.tourLoad.updateMany({
      where: { tourId: tour.id },
      data: { ...UNRECORDED, tourId: null, haul: null, reason: "declined" },
    });
    await announce(tx, { carrierId: tour.carrierId }, null, {
      key: `gone ${tour.id}`,
      title: () => `Tour ${tour.number} was withdrawn`,
      path: tourPath(tour.id),
    });
    await tellOwners(tx, tour, "A tour with your freight was withdrawn");
    const carriers = [tour, ...tour.loads];
    return log({ period: tour, carriers, tour: tour.number, reason, wasRun: tour.status === "run" });
  });
}
