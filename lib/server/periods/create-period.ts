import { addDays, toDate, type Day, type DayRange } from "@/lib/base/dates";
import { settingsOf } from "@/lib/server/core/alliance/get-settings";
import type { Tx } from "@/lib/server/core/db";
import type { SourceKind } from "@/lib/settlement/sources/kinds";
import type { Period } from "../generated/client";
import { placeAdjustments } from "./place-adjustments";

export async function createPeriod(
  tx: Tx,
  { startsOn, endsOn }: DayRange,
  source: SourceKind,
  reportsFrom: Day = endsOn,
): Promise<Period> {
  const reportsDueOn = toDate(addDays(reportsFrom, (await settingsOf(tx)).reportDays));
  const period = await tx.period.create({
    data: { startsOn: toDate(startsOn), endsOn: toDate(endsOn), source, reportsDueOn },
  });
  await placeAdjustments(tx);
  return period;
}
