import { addDays } from "@/lib/base/dates";
import { differs } from "@/lib/base/digest";
import { shipmentKey } from "@/lib/dispatch/cargo";
import { Roads } from "@/lib/routing/roads";
import type { DispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
import type { Tx } from "@/lib/server/core/db";
import { announce, ADMINS } from "@/lib/server/core/notifications/announce";
import { STORED_ORDER } from "@/lib/server/core/stored/dispatch";
import { Prisma, type Period } from "@/lib/server/generated/client";
import { membersOf } from "@/lib/server/network/carriers/membership";
import { toRoutedOrder } from "@/lib/settlement/orders/reported-orders";
import { BOARD_PATH } from "@/lib/web/paths";
import { bookedFreight } from "./booked-freight";
import { loadDispatchBook } from "./load-book";
import { type LoadRow, UNTAKEN, WITH_OWNER } from "./tour-rows";

/** Whether an order is still what it was when this load was planned. A lane's load follows its booking by itself. */
export async function isOrderCurrent(tx: Tx, { order, carrier, reference, periodId }: LoadRow): Promise<boolean> {
  if (order === null) return true;
  const now = await tx.reportOrder.findFirst({ where: { reference, report: { periodId, carrierId: carrier.id } } });
  return now !== null && !differs(toRoutedOrder(carrier.code, now), STORED_ORDER.read(order));
}

/** Removes the untaken loads of orders that have changed or gone. The next plan takes such an order as new. */
export async function dropStaleLoads(tx: Tx): Promise<void> {
  const loads = await tx.tourLoad.findMany({
    where: { ...UNTAKEN, order: { not: Prisma.DbNull }, period: { status: "open", recordClosed: false } },
    include: WITH_OWNER,
  });
  for (const load of loads) if (!(await isOrderCurrent(tx, load))) await tx.tourLoad.delete({ where: { id: load.id } });
}

/** Lists freight whose day has passed without a released plan as untaken, so that its owner can put it on the record. */
export async function listMissedFreight(tx: Tx, period: Period, { from, today }: DispatchSettings): Promise<void> {
  if (from === null || today <= from) return;
  const days = { startsOn: from, endsOn: addDays(today, -1) };
  const loads = await tx.tourLoad.findMany({
    where: { periodId: period.id },
    select: { reference: true, ...WITH_OWNER },
  });
  const listed = new Set(loads.map(({ carrier, reference }) => shipmentKey({ carrier: carrier.code, reference })));
  const members = await membersOf(tx, period);
  const missed = (await bookedFreight(tx, period, members, days)).filter(
    (one) => (one.order || one.pallets > 0) && !listed.has(shipmentKey(one)),
  );
  const book = missed.length > 0 ? await loadDispatchBook(tx, period, missed) : null;
  if (!book) return;
  const roads = new Roads(book);
  const idOf = (code: string): string => members.find((member) => member.code === code)?.id ?? "";
  const data = missed
    .map(({ carrier, reference, day, origin, destination, pallets, order, revenue }) => ({
      ...{ periodId: period.id, carrierId: idOf(carrier), reference, day, origin, destination, pallets, revenue },
      ...{ leg: "direct" as const, reason: "unplanned", order: order && STORED_ORDER.write(order) },
      km: roads.metres(origin, destination) / 1000,
    }))
    .filter(({ km }) => Number.isFinite(km));
  await tx.tourLoad.createMany({ data });
  await announce(tx, { OR: [ADMINS, { carrierId: { in: data.map(({ carrierId }) => carrierId) } }] }, null, {
    key: `unplanned ${period.id} ${today}`,
    title: () => "The day of some freight has passed without a plan. Say what became of it",
    path: BOARD_PATH,
  });
}
