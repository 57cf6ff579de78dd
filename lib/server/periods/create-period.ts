import { addDays, toDate, type Day, type DayRange } from "@/lib/base/dates";
import { settingsOf } from "@/lib/server/core/alliance/get-settings";
import type { Tx } from "@/lib/server/core/db";
import type { CostSource, Period } from "../generated/client";
import { placeAdjustments } from "./place-adjustments";

export async function createPeriod(
  tx: Tx,
  { startsOn, endsOn }: DayRange,
  source: CostSource,
  reportsFrom: Day = endsOn,
): Promise<Period> {
  const reportsDueOn = toDate(addDays(reportsFrom, (await settingsOf(tx)).reportDays));
  const period = await tx.period.create({
    data: { startsOn: toDate(startsOn), endsOn: toDate(endsOn), source, reportsDueOn },
  });
  await placeAdjustments(tx);
  return period;
}
