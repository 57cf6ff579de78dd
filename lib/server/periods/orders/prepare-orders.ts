import { type Day, addDays, isDayIn } from "@/lib/base/dates";
import { differs } from "@/lib/base/digest";
import type { Problem } from "@/lib/base/errors";
import { groupBy } from "@/lib/base/group-by";
import { weekdayOf } from "@/lib/base/weekdays";
import { MAX_PERIOD_ORDERS, MAX_ROUND_ORDERS } from "@/lib/routing/limits";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { type ChangeSet, type Effect, inTurn } from "@/lib/server/core/change-set";
import type { Tx } from "@/lib/server/core/db";
import type { Period } from "@/lib/server/generated/client";
import { ownDaysOf, membersOf } from "@/lib/server/network/carriers/membership";
import { goneTerminals, makeSpotsKnown } from "@/lib/server/network/places/typed-spots";
import { termsOn } from "@/lib/server/network/terms/terms-view";
import { isSettled } from "@/lib/settlement/calendar";
import {
  type ReportedOrder,
  dayOfOrder,
  bareOrder,
  describeOrder,
  endsOf,
} from "@/lib/settlement/orders/reported-orders";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { count, formatsFor } from "@/lib/text/format";
import { dispatchLocks } from "../dispatch/order-locks";
import { type ReportSlot, isEditable, slotOf } from "../reports/find-report";
import { ordersOfReport, removeOrders, insertOrders } from "./report-orders";

/** What is to become of one report's orders. */
export interface OrderChanges {
  /** Each is added, or replaces the order with its reference. */
  orders: ReportedOrder[];
  /** The references of those that go, or "others" for all that `orders` does not hold. */
  remove: string[] | "others";
  /** The admin is not held to the cut-off. */
  byAdmin: boolean;
}

/** Why these orders cannot be changed just now, or null. They have the status and the locks of their report. */
export function ordersLock({ period, carrier, report, isEstimated }: ReportSlot): string | null {
  if (!SOURCE_TRAITS[period.source].routesOrders)
    return "This period's costs do not come from orders. The admin can change that on the period's page.";
  if (isSettled(period) && !isEstimated) return "This period is final. Only a correction can change it.";
  return isEditable(report)
    ? null
    : `The report of ${carrier.name} is ${report?.status}. The admin can return it for changes.`;
}

/** Of one report or one file alone: a refusal for the whole alliance's orders would tell of the others' volume. */
async function sizeProblems(tx: Tx, period: Period, whose: string, orders: ReportedOrder[]): Promise<Problem[]> {
  const round = (await termsOn(tx, period.startsOn))?.round ?? "day";
  const roundOf = (day: Day): Day => (round === "week" ? addDays(day, 1 - weekdayOf(day)) : day);
  const sizes = new Map<Day, number>();
  for (const [day, { length }] of groupBy(orders, dayOfOrder))
    sizes.set(roundOf(day), (sizes.get(roundOf(day)) ?? 0) + length);
  const refusal = (size: number, where: string, limit: number): Problem[] =>
    size > limit
      ? [
          {
            cause: `${whose} would have ${count(size, "order")} in ${where}, and the limit for all members together is ${limit.toLocaleString("en")}.`,
          },
        ]
      : [];
  return [
    ...refusal(orders.length, "this period", MAX_PERIOD_ORDERS),
    ...[...sizes].flatMap(([day, size]) => refusal(size, `the ${round} of ${day}`, MAX_ROUND_ORDERS)),
  ];
}

/** Changes a report's orders, and with them its version. The report is begun if it has not been. */
export async function prepareOrders(
  tx: Tx,
  slot: ReportSlot,
  { orders, remove, byAdmin }: OrderChanges,
): Promise<ChangeSet> {
  const { period, carrier, report } = slot;
  const formats = formatsFor(await getAlliance(tx));
  const stored = report ? await ordersOfReport(tx, report.id) : [];
  const byReference = new Map(stored.map((order) => [order.reference, bareOrder(order)]));
  const given = new Set(orders.map(({ reference }) => reference));
  const others = stored.filter(({ reference }) => !given.has(reference));
  const goes = ({ reference }: ReportedOrder): boolean => remove === "others" || remove.includes(reference);

  const edits = [
    ...orders.map((order) => ({ order, before: byReference.get(order.reference) ?? null, after: bareOrder(order) })),
    ...others.filter(goes).map((order) => ({ order, before: order, after: null })),
  ].map((edit) => {
    const { before, after } = edit;
    const effect: Effect = !after ? "removed" : !before ? "added" : differs(before, after) ? "changed" : "unchanged";
    return { ...edit, effect };
  });
  const wanted = edits.filter(({ effect }) => effect !== "unchanged");
  const lock = ordersLock(slot);
  const ownDays = ownDaysOf(carrier, period);

  return {
    changes: edits.map(({ order, effect }) => ({
      effect,
      what: `${carrier.code}: order ${order.reference}`,
      detail:
        describeOrder(order, formats) +
        (isDayIn(dayOfOrder(order), ownDays) ? "" : " (outside its membership, so it does not count)"),
    })),
    problems: [
      ...(lock && wanted.length > 0 ? [{ cause: lock }] : []),
      ...(await dispatchLocks(
        tx,
        { period, carrier, byAdmin },
        wanted.flatMap(({ before, after }) => [before ?? [], after ?? []].flat()),
      )),
      ...(await sizeProblems(tx, period, carrier.name, [...orders, ...others.filter((order) => !goes(order))])),
      ...(await goneTerminals(tx, orders.flatMap(endsOf))),
    ],
    async apply() {
      if (wanted.length === 0) return [];
      const key = { periodId: period.id, carrierId: carrier.id };
      const { id } = await tx.report.upsert({
        where: { periodId_carrierId: key },
        create: key,
        update: { version: { increment: 1 } },
      });
      const written = wanted.flatMap(({ after }) => after ?? []);
      await removeOrders(
        tx,
        id,
        wanted.flatMap(({ before }) => before?.reference ?? []),
      );
      await insertOrders(tx, id, written);
      await makeSpotsKnown(tx, carrier.id, written.flatMap(endsOf));
      return wanted.map(({ before, after }) => ({ kind: "order", carriers: [carrier.code], period, before, after }));
    },
  };
}

/** A file's orders, which may be those of many carriers. They replace each one's, unless `keepOthers` is set. */
export async function prepareOrderFile(
  tx: Tx,
  period: Period,
  rows: (ReportedOrder & { carrier: string })[],
  { keepOthers = false, byAdmin }: { keepOthers?: boolean; byAdmin: boolean },
): Promise<ChangeSet> {
  const members = await membersOf(tx, period);
  const isOfSeveral = rows.some(({ carrier }) => carrier !== rows[0].carrier);
  const problems = isOfSeveral ? await sizeProblems(tx, period, "The carriers in this file", rows) : [];
  if (problems.length > 0) return { changes: [], problems, apply: async () => [] };
  const sets: ChangeSet[] = [];
  for (const [code, orders] of groupBy(rows, ({ carrier }) => carrier)) {
    const carrier = members.find((member) => member.code === code);
    sets.push(
      carrier
        ? await prepareOrders(tx, await slotOf(tx, period, carrier), {
            orders,
            remove: keepOthers ? [] : "others",
            byAdmin,
          })
        : { changes: [], problems: [{ cause: `${code} is not a member in this period.` }], apply: async () => [] },
    );
  }
  return inTurn(sets);
}
