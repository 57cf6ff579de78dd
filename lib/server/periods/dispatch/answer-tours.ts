import { z } from "zod";
import { AppError } from "@/lib/base/errors";
import { cargoKey } from "@/lib/dispatch/cargo";
import { UNFINISHED } from "@/lib/dispatch/names";
import { type Actor, requireRole } from "@/lib/server/core/access";
import { type DispatchSettings, dispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
import type { Tx } from "@/lib/server/core/db";
import { type Input, parse, id, text } from "@/lib/server/core/fields";
import { announce, ADMINS } from "@/lib/server/core/notifications/announce";
import { write } from "@/lib/server/core/write";
import type { Tour } from "@/lib/server/generated/client";
import { tourPath, BOARD_PATH } from "@/lib/web/paths";
import { type TourRow, findTour, requireState, cargoOfLoad } from "./tour-rows";
import { isOrderCurrent } from "./untaken-loads";

/** The owners of the freight on these tours, less those who run them. */
export function otherOwners(tours: readonly TourRow[]): string[] {
  return [
    ...new Set(
      tours.flatMap(({ carrierId, loads }) =>
        loads.flatMap((load) => (load.carrierId === carrierId ? [] : load.carrierId)),
      ),
    ),
  ];
}

/** An order can change until its tour is accepted. That tour is then out of date, until a new plan replaces it. */
async function requireSameOrders(tx: Tx, { number, loads }: TourRow): Promise<void> {
  for (const load of loads) {
    if (!(await isOrderCurrent(tx, load)))
      throw new AppError(
        "conflict",
        `An order on tour ${number} has changed. Wait for the new plan, which the admin releases.`,
      );
  }
}

/** All of `tourIds` or none. One that is accepted already stays so. */
export async function acceptTours(actor: Actor, input: Input): Promise<{ accepted: number }> {
  requireRole(actor, "admin", "manager", "staff");
  const { tourIds } = parse({ tourIds: z.array(id(), "The list of tours is missing.").min(1).max(1000) }, input);
  return write(actor, "tour.accepted", input, async (tx, log) => {
    const tours: TourRow[] = [];
    for (const tourId of tourIds) {
      const tour = await findTour(tx, actor, tourId);
      requireState(tour, ["offered", "accepted"], "accepted");
      if (tour.status === "offered") await requireSameOrders(tx, tour);
      tours.push(tour);
    }
    await tx.tour.updateMany({ where: { id: { in: tourIds } }, data: { status: "accepted" } });
    return log({ carriers: tours, tours: tours.map(({ number }) => String(number)) }, { accepted: tours.length });
  });
}

export async function markDeclined(tx: Tx, tour: TourRow, reason: string): Promise<void> {
  const declinedCargo = tour.loads.map(cargoOfLoad).map(cargoKey);
  await tx.tour.update({ where: { id: tour.id }, data: { status: "declined", reason, declinedCargo } });
}

/** Its carrier is not offered that freight again. An accepted tour can be handed back too, until it has started. */
export async function declineTour(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager", "staff");
  const { reason } = parse({ reason: text("The reason", 500) }, input);
  await write(actor, "tour.declined", input, async (tx, log) => {
    const tour = await findTour(tx, actor, input.tourId);
    requireState(tour, ["offered", "accepted"], "declined");
    await markDeclined(tx, tour, reason);
    const key = `declined ${tour.id}`;
    await announce(tx, ADMINS, null, {
      key,
      title: () => `${tour.carrier.name} declined tour ${tour.number}`,
      path: tourPath(tour.id),
    });
    await announce(tx, { carrierId: { in: otherOwners([tour]) } }, null, {
      key,
      title: () => "A tour with your freight was declined. A new plan will follow",
      path: BOARD_PATH,
    });
    return log({ period: tour, carriers: [tour], tour: tour.number, reason });
  });
}

export function requireDayCome({ number, leavesAt }: Tour, { today }: DispatchSettings): void {
  if (leavesAt.slice(0, 10) > today)
    throw new AppError("conflict", `Tour ${number} does not leave until ${leavesAt.slice(0, 10)}.`);
}

export async function startTour(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager", "staff");
  await write(actor, "tour.started", input, async (tx, log) => {
    const tour = await findTour(tx, actor, input.tourId);
    requireState(tour, UNFINISHED, "started");
    requireDayCome(tour, await dispatchSettings(tx));
    await tx.tour.update({ where: { id: tour.id }, data: { status: "started" } });
    return log({ period: tour, carriers: [tour], tour: tour.number });
  });
}
