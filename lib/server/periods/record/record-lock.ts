import { AppError } from "@/lib/base/errors";
import type { Actor } from "@/lib/server/core/access";
import type { Tx } from "@/lib/server/core/db";
import type { Period } from "@/lib/server/generated/client";
import { termsOn } from "@/lib/server/network/terms/terms-view";
import { requireNotFinal } from "../find-period";

export async function settlesOnRecord(tx: Tx, { startsOn }: Pick<Period, "startsOn">): Promise<boolean> {
  return (await termsOn(tx, startsOn))?.basis === "record";
}

export const FILLED_BY_RECORD =
  "This period is settled on the record, which fills its reports. Anything else is a claim, under Dispatch.";

/** Where money rests on the record, members write to it until statements are out, and the admin until they are final. */
export async function requireRecordOpen(tx: Tx, actor: Actor, periodId: string): Promise<Period> {
  const period = await tx.period.findUniqueOrThrow({ where: { id: periodId } });
  if (!(await settlesOnRecord(tx, period))) return period;
  if (requireNotFinal(period).status !== "open" && actor.role !== "admin")
    throw new AppError(
      "conflict",
      "The statements of this period are out. To change its record, dispute your statement.",
    );
  return period;
}
