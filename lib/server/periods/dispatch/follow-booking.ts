import { randomUUID } from "node:crypto";
import { hundredths } from "@/lib/base/units";
import { palletsOf } from "@/lib/dispatch/cargo";
import type { DayShipment } from "@/lib/dispatch/types";
import { total } from "@/lib/game/vectors";
import type { Tx } from "@/lib/server/core/db";
import { announce, ADMINS } from "@/lib/server/core/notifications/announce";
import { Prisma, type Carrier } from "@/lib/server/generated/client";
import { tourPath } from "@/lib/web/paths";

type Load = Prisma.TourLoadGetPayload<{ include: { tour: true } }>;

const isFree = ({ status, tour }: Load): boolean => status === "planned" && tour?.status !== "started";

/** Loads that no truck has come first, then those on offer, then those accepted. */
const firmness = ({ tour }: Load): number => ["offered", "accepted"].indexOf(tour?.status ?? "");

/**
 * The new size of each load that must change, in hundredths. Fewer pallets come off the loads that are least firm.
 * More go back onto accepted tours that had lost some, and the next plan places the rest. Both legs change alike.
 */
function resized(loads: Load[], booked: number): Map<Load, number> {
  const change = hundredths(booked) - hundredths(palletsOf(loads.filter(({ leg }) => leg !== "second")));
  const free = loads.filter(isFree).sort((a, b) => firmness(a) - firmness(b));
  const room = (load: Load): number =>
    change < 0
      ? hundredths(load.pallets)
      : load.tour?.status === "accepted"
        ? hundredths(load.accepted ?? load.pallets) - hundredths(load.pallets)
        : 0;
  const sizes = new Map<Load, number>();
  const move = (load: Load, most: number): number => {
    const moved = Math.min(most, room(load));
    if (moved > 0) sizes.set(load, hundredths(load.pallets) + Math.sign(change) * moved);
    return moved;
  };
  const seconds = free.filter(({ leg }) => leg === "second");
  let [left, changing] = [Math.abs(change), 0];
  for (const load of free.filter(({ leg }) => leg !== "second")) {
    const moved = move(load, load.leg === "first" ? Math.min(left, total(seconds.map(room)) - changing) : left);
    left -= moved;
    if (load.leg === "first") changing += moved;
  }
  for (const load of seconds) changing -= move(load, changing);
  return sizes;
}

/** Brings a shipment's loads in line with its booking at once, so that no one drives for nothing, and tells who must know. */
export async function followBooking(
  tx: Tx,
  owner: Pick<Carrier, "id" | "name">,
  { reference, pallets }: DayShipment,
): Promise<void> {
  const where = { carrierId: owner.id, reference };
  const loads = await tx.tourLoad.findMany({ where, include: { tour: true }, orderBy: { id: "desc" } });
  for (const [load, size] of resized(loads, pallets)) {
    const tour = load.tour?.status === "accepted" ? load.tour : null;
    const accepted = tour ? (load.accepted ?? load.pallets) : null;
    await tx.tourLoad.update({ where: { id: load.id }, data: { pallets: size / 100, accepted } });
    if (!tour) continue;
    const isEmpty = (await tx.tourLoad.count({ where: { tourId: tour.id, pallets: { gt: 0 } } })) === 0;
    if (isEmpty) {
      await tx.tourLoad.deleteMany({ where: { tourId: tour.id } });
      await tx.tour.update({
        where: { id: tour.id },
        data: { status: "withdrawn", reason: "Its freight was cancelled." },
      });
    }
    // A member that runs its own freight could state less and still be paid for the tour, so the admin hears of it.
    const isOwn = tour.carrierId === owner.id;
    await announce(tx, isOwn ? ADMINS : { carrierId: tour.carrierId }, null, {
      key: `resized ${randomUUID()}`,
      title: () =>
        isEmpty
          ? `Tour ${tour.number} is withdrawn, as its freight was cancelled`
          : isOwn
            ? `${owner.name} changed its own pallets on tour ${tour.number} after accepting it`
            : `Tour ${tour.number}, which you have accepted, now has other pallets`,
      path: tourPath(tour.id),
    });
  }
}
