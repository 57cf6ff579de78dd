import { addDays, toDate, type Day, type DayRange } from "@/lib/dates";
import { settingsOf } from "../alliance/get-settings";
import { placeAdjustments } from "../corrections/adjustments";
import type { Tx } from "../db";
import type { CostSource, Period } from "../generated/client";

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
