import { byCode } from "@/lib/base/codes";
import { toDay } from "@/lib/base/dates";
import type { Tx } from "@/lib/server/core/db";
import { SETTLED } from "@/lib/server/core/settled-periods";
import type { Carrier } from "@/lib/server/generated/client";

interface Span {
  startsOn: Date;
  endsOn: Date;
}

type Membership = Pick<Carrier, "joinedOn" | "leftOn">;

/** A carrier takes part in every period of which it is a member for at least a day. */
export function isMember({ joinedOn, leftOn }: Membership, period: Span): boolean {
  return joinedOn <= period.endsOn && (leftOn === null || leftOn >= period.startsOn);
}

export async function membersOf(tx: Tx, period: Span): Promise<Carrier[]> {
  return (await tx.carrier.findMany()).filter((carrier) => isMember(carrier, period)).sort(byCode);
}

/** Why a carrier cannot have these dates, or null. Final periods keep the members they were settled with. */
export async function membershipFault(tx: Tx, before: Carrier | null, after: Membership): Promise<string | null> {
  if (after.leftOn && after.leftOn < after.joinedOn) return "The last day cannot be before the day it joins.";
  const finals = await tx.period.findMany({ where: SETTLED, orderBy: { startsOn: "desc" } });
  const changed = finals.find((period) => (before !== null && isMember(before, period)) !== isMember(after, period));
  if (!changed) return null;
  const span = `${toDay(changed.startsOn)} to ${toDay(changed.endsOn)}`;
  return `These dates would change who took part in the period ${span}, which is final.`;
}
