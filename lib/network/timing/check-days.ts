import type { DayRange } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { LONGEST_WAIT, type Network } from "../types";
import { dayNumber } from "./windows";

function refuse(message: string): never {
  throw new AppError("invalid", message);
}

function checkRange({ startsOn, endsOn }: DayRange, what: string): void {
  if (!(dayNumber(startsOn) <= dayNumber(endsOn)))
    refuse(`${what} must be two dates in order, not ${startsOn} to ${endsOn}.`);
}

/** Refuses an impossible wait, and freight on a day outside the period or its carrier's membership. */
export function checkDays({ lanes, tariff: { maxWait }, memberDays = {}, period }: Network): void {
  if (maxWait !== undefined && !(Number.isInteger(maxWait) && maxWait >= 0 && maxWait <= LONGEST_WAIT)) {
    refuse(`The longest wait must be a whole number of days from 0 to ${LONGEST_WAIT}, not ${maxWait}.`);
  }
  if (period) checkRange(period, "The period");
  const ownDays = new Map(Object.entries(memberDays));
  for (const [code, days] of ownDays) checkRange(days, `The days of the member ${code}`);

  const sound = new Set<string>();
  for (const { carrier, origin, destination, date } of lanes) {
    const own = ownDays.get(carrier);
    if (own && period && (own.endsOn < period.startsOn || own.startsOn > period.endsOn)) {
      refuse(`${carrier} has freight, but is a member on no day of the period.`);
    }
    if (date === undefined) continue;
    const fault = (cause: string): never =>
      refuse(`The lane from ${origin} to ${destination} is dated ${date}, which ${cause}.`);
    if (!sound.has(date) && Number.isNaN(dayNumber(date))) fault("is no date");
    sound.add(date);
    if (period && (date < period.startsOn || date > period.endsOn)) fault("lies outside the period");
    if (own && (date < own.startsOn || date > own.endsOn))
      fault(`is not one of the days on which ${carrier} is a member`);
  }
}
