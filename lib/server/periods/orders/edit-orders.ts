import { AppError } from "@/lib/base/errors";
import { ENDS } from "@/lib/files/import/shipments/columns";
import { type Actor, requireRole, notFound } from "@/lib/server/core/access";
import { applyWhole } from "@/lib/server/core/change-set";
import { type Tx, db } from "@/lib/server/core/db";
import { type Input, parse, optional, text, invalidField, flag } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import type { ReportOrder } from "@/lib/server/generated/client";
import { saveAddress } from "@/lib/server/network/places/typed-spots";
import { spotOf } from "@/lib/settlement/orders/spots";
import { dispatchLocks } from "../dispatch/order-locks";
import { type ReportSlot, findReport, type ReportState, requireVersion } from "../reports/find-report";
import { ordersLock, prepareOrders } from "./prepare-orders";
import { readTypedOrders } from "./typed-orders";

/** The report whose orders the actor is about to change, provided that it may. */
export async function findOpenOrders(tx: Tx, actor: Actor, input: Input): Promise<ReportSlot> {
  const slot = await findReport(tx, actor, input);
  const lock = ordersLock(slot);
  if (lock) throw new AppError("conflict", lock);
  return slot;
}

async function stateOfReport(
  tx: Tx,
  { period, carrier }: ReportSlot,
): Promise<{ status: ReportState; version: number }> {
  const report = await tx.report.findFirst({ where: { periodId: period.id, carrierId: carrier.id } });
  return { status: report?.status ?? "missing", version: report?.version ?? 0 };
}

type State = Awaited<ReturnType<typeof stateOfReport>>;

function findOrder(tx: Tx, { report }: ReportSlot, reference: string): Promise<ReportOrder | null> {
  return tx.reportOrder.findFirst({ where: { reportId: report?.id ?? "", reference } });
}

/** Adds one order, or changes the one with the reference `existing`. Only a change needs the report's `version`. */
export async function saveOrder(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager", "staff");
  const { existing } = parse({ existing: optional(text("The order's reference")) }, input);
  const { typed, orders } = await readTypedOrders(actor, await findReport(db(), actor, input), input, true);

  await write(actor, "order.saved", input, async (tx, log) => {
    const slot = await findOpenOrders(tx, actor, input);
    const { period, carrier } = slot;
    if (existing) requireVersion(slot, input.version);
    const before = existing ? await findOrder(tx, slot, existing) : null;
    if (existing && !before) throw notFound("order");
    const [{ reference }] = orders;
    if (reference !== existing && (await findOrder(tx, slot, reference)))
      throw invalidField("reference", `This report already has an order "${reference}".`);

    const edits = await applyWhole(
      await prepareOrders(tx, slot, { orders, remove: existing ? [existing] : [], byAdmin: actor.role === "admin" }),
    );
    for (const end of ENDS) await saveAddress(tx, carrier.id, spotOf(typed[0], end), before && spotOf(before, end));
    return log({ period, carriers: [carrier.code], edits });
  });
}

/** Adds `orders` or replaces those with their references. With `replaceAll`, the report's others go. */
export async function saveOrders(actor: Actor, input: Input): Promise<State> {
  requireRole(actor, "admin", "manager", "staff");
  const { replaceAll } = parse({ replaceAll: flag() }, input);
  const { orders } = await readTypedOrders(actor, await findReport(db(), actor, input), input, false);

  return write(actor, "order.saved", input, async (tx, log) => {
    const slot = await findOpenOrders(tx, actor, input);
    requireVersion(slot, input.version);
    const edits = await applyWhole(
      await prepareOrders(tx, slot, { orders, remove: replaceAll ? "others" : [], byAdmin: actor.role === "admin" }),
    );
    return log({ period: slot.period, carriers: [slot.carrier.code], edits }, await stateOfReport(tx, slot));
  });
}

export async function deleteOrder(actor: Actor, input: Input): Promise<State> {
  requireRole(actor, "admin", "manager", "staff");
  const { reference } = parse({ reference: text("Reference") }, input);

  return write(actor, "order.removed", input, async (tx, log) => {
    const slot = await findOpenOrders(tx, actor, input);
    requireVersion(slot, input.version);
    const [order, byAdmin] = [await findOrder(tx, slot, reference), actor.role === "admin"];
    if (!order) throw notFound("order");
    const [lock] = await dispatchLocks(tx, { ...slot, byAdmin }, [order]);
    if (lock) throw new AppError("conflict", lock.cause);
    // Its limits are not asked, since a report that is over them must be able to shrink.
    const edits = await (await prepareOrders(tx, slot, { orders: [], remove: [reference], byAdmin })).apply();
    return log({ period: slot.period, carriers: [slot.carrier.code], edits }, await stateOfReport(tx, slot));
  });
}
