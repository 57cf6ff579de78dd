import { type DayRange, daysOf, isDayIn } from "@/lib/base/dates";
import { cutOffFor } from "@/lib/dispatch/booked-lanes";
import { mergeShipments, laneShipment } from "@/lib/dispatch/cargo";
import type { DispatchSettings } from "@/lib/server/core/alliance/dispatch-settings";
import type { Tx } from "@/lib/server/core/db";
import { rangeOf, membersOf } from "@/lib/server/network/carriers/membership";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { dispatchedPeriods, bookedFreight } from "./booked-freight";
import { followBooking } from "./follow-booking";

/** Notes that a released plan covers these days, as far as their periods exist. */
export async function markPlanned(tx: Tx, days: DayRange): Promise<void> {
  const periods = (await dispatchedPeriods(tx, days)).map(rangeOf);
  const covered = daysOf(days).filter((day) => periods.some((period) => isDayIn(day, period)));
  await tx.plannedDay.createMany({ data: covered.map((day) => ({ day })), skipDuplicates: true });
}

/** At a planned day's cut-off, its pallets are written down, so that no later change to a contract reaches them. */
export async function freezeDueDays(tx: Tx, settings: DispatchSettings): Promise<void> {
  const open = await tx.plannedDay.findMany({ where: { isFrozen: false }, orderBy: { day: "asc" } });
  for (const { day } of open.filter(({ day }) => settings.now >= cutOffFor(day, settings.cutOff))) {
    const days = { startsOn: day, endsOn: day };
    const [period] = await dispatchedPeriods(tx, days);
    const members = period && !SOURCE_TRAITS[period.source].routesOrders ? await membersOf(tx, period) : [];
    const booked = members.length > 0 ? await bookedFreight(tx, period, members, days) : [];
    const loads = members.length > 0 ? await tx.tourLoad.findMany({ where: { day } }) : [];
    for (const member of members) {
      const own = booked.filter(({ carrier }) => carrier === member.code);
      await tx.laneBooking.createMany({
        data: own.map(({ origin, destination, pallets }) => ({
          carrierId: member.id,
          day,
          origin,
          destination,
          pallets,
        })),
        skipDuplicates: true,
      });
      // A contract may have been ended or cut since its freight was planned.
      const planned = loads.filter(({ carrierId, leg }) => carrierId === member.id && leg !== "second");
      for (const one of mergeShipments(planned.map((load) => laneShipment(member.code, load)))) {
        const pallets = own.find(({ reference }) => reference === one.reference)?.pallets ?? 0;
        if (pallets < one.pallets) await followBooking(tx, member, { ...one, pallets });
      }
    }
    await tx.plannedDay.update({ where: { day }, data: { isFrozen: true } });
  }
}
