import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import type { Period, Carrier, Report } from "@/lib/server/generated/client";
import { termsOn } from "@/lib/server/network/terms/terms-view";
import { differencesFromRecord } from "@/lib/settlement/record-differences";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { formatsFor } from "@/lib/text/format";
import { ordersOfReport } from "../orders/report-orders";
import { lanesOfReport } from "../reports/report-lanes";
import { coverageOf } from "./coverage";
import { readRecord } from "./read-record";

/** How a report differs from the record, in words that name no other member. */
export async function recordFlags(tx: Tx, period: Period, carrier: Carrier, report: Report): Promise<string[]> {
  const coverage = await coverageOf(tx, period, carrier);
  const record = coverage && (await readRecord(tx, period.id, [carrier.id])).get(carrier.id);
  if (!record) return [];
  const { routesOrders } = SOURCE_TRAITS[period.source];
  const stated = {
    lanes: routesOrders ? [] : await lanesOfReport(tx, report.id),
    orders: routesOrders ? await ordersOfReport(tx, report.id) : [],
    activity: report,
  };
  const [capacity, formats] = [(await termsOn(tx, period.startsOn))?.capacity ?? 0, formatsFor(await getAlliance(tx))];
  return differencesFromRecord(stated, record, { ...coverage, capacity, formats });
}
