import { byCode } from "@/lib/base/codes";
import { toDay, type DayRange, cutRange, toDayOrNull, countDays, addDays, isDayIn } from "@/lib/base/dates";
import { differs } from "@/lib/base/digest";
import type { Lane, Network } from "@/lib/network/types";
import { MAX_DAYS_AWAY } from "@/lib/routing/limits";
import type { Tx } from "@/lib/server/core/db";
import { SETTLED } from "@/lib/server/core/settled-periods";
import type { Carrier, Period } from "@/lib/server/generated/client";

interface Span {
  startsOn: Date;
  endsOn: Date;
}

type Membership = Pick<Carrier, "joinedOn" | "leftOn">;

/** A carrier takes part in every period of which it is a member for at least a day. */
export function isMember({ joinedOn, leftOn }: Membership, period: Span): boolean {
  return joinedOn <= period.endsOn && (leftOn === null || leftOn >= period.startsOn);
}

export function rangeOf({ startsOn, endsOn }: Span): DayRange {
  return { startsOn: toDay(startsOn), endsOn: toDay(endsOn) };
}

type Counting = Span & Pick<Period, "countsOwnDays">;

/** The days of a period on which one of its members counts. */
export function ownDaysOf({ joinedOn, leftOn }: Membership, period: Counting): DayRange {
  const whole = rangeOf(period);
  return (period.countsOwnDays && cutRange(whole, toDay(joinedOn), toDayOrNull(leftOn))) || whole;
}

/** For the engine: the days of those with freight who join or leave inside the period. Nothing if no one does. */
export function partMemberships(
  members: Carrier[],
  lanes: Lane[],
  period: Counting,
): Pick<Network, "memberDays" | "period"> {
  const players = new Set(lanes.map(({ carrier }) => carrier));
  const whole = rangeOf(period);
  const part = members
    .map((member) => [member.code, ownDaysOf(member, period)] as const)
    .filter(([code, days]) => players.has(code) && countDays(days) < countDays(whole));
  return part.length > 0 ? { memberDays: Object.fromEntries(part), period: whole } : {};
}

/** Longer than any freight waits, or takes to its exchange point. */
const DAYS_UNDER_WAY = 31;

/** By code, the last days of those who leave at the period's end, or while its freight may still be on the way. */
export function lastDaysSoonAfter(members: Carrier[], period: Span): Network["lastDays"] {
  const { endsOn } = rangeOf(period);
  const after = { startsOn: endsOn, endsOn: addDays(endsOn, DAYS_UNDER_WAY) };
  const leavers = members.flatMap(({ code, leftOn }) =>
    leftOn && isDayIn(toDay(leftOn), after) ? [[code, toDay(leftOn)]] : [],
  );
  return leavers.length > 0 ? Object.fromEntries(leavers) : undefined;
}

export async function membersOf(tx: Tx, period: Span): Promise<Carrier[]> {
  return (await tx.carrier.findMany()).filter((carrier) => isMember(carrier, period)).sort(byCode);
}

/** Why a carrier cannot have these dates, or null. Final periods keep the members and the days they were settled with. */
export async function membershipFault(tx: Tx, before: Carrier | null, after: Membership): Promise<string | null> {
  if (after.leftOn && after.leftOn < after.joinedOn) return "The last day cannot be before the day it joins.";
  const finals = await tx.period.findMany({ where: SETTLED, orderBy: { startsOn: "desc" } });
  const daysIn = (period: Period, membership: Membership | null): DayRange | null =>
    membership && isMember(membership, period) ? ownDaysOf(membership, period) : null;
  const changed = finals.find((period) => differs(daysIn(period, before), daysIn(period, after)));
  if (!changed) return null;
  const span = `${toDay(changed.startsOn)} to ${toDay(changed.endsOn)}`;
  return `These dates would change who took part in the period ${span}, which is final, or on which days. Start a correction of it first.`;
}

/** A week's round can begin before the period, and its last tour can end long after it. */
const REACH = { before: 7, after: 7 + MAX_DAYS_AWAY };

/** Only the days that a tour could reach, so that a notice for next year leaves today's drafts as they are. */
export function membershipNear({ joinedOn, leftOn }: Carrier, period: DayRange): Partial<DayRange> {
  const [startsOn, endsOn] = [toDay(joinedOn), toDayOrNull(leftOn)];
  return {
    ...(startsOn > addDays(period.startsOn, -REACH.before) && { startsOn }),
    ...(endsOn !== null && endsOn < addDays(period.endsOn, REACH.after) && { endsOn }),
  };
}
