import { addDays, daysOf, today } from "@/lib/base/dates";
import { WEEKDAYS, weekdayOf } from "@/lib/base/weekdays";
import type { Observer } from "../support/observer";
import { until } from "../support/wait";
import { DOCKS } from "./alliance";
import type { Ledger } from "./ledger";
import type { User } from "./user";

const DAYS_PLANNED = 10;

/** The coming days, beside the weeks that are settled: one more truckload each time, planned, released and accepted. */
export class Dispatching {
  private booked = 0;
  private carrierIds: string[] = [];
  private readonly days = daysOf({ startsOn: addDays(today(), 2), endsOn: addDays(today(), DAYS_PLANNED - 1) }).filter(
    (day) => WEEKDAYS.includes(weekdayOf(day)),
  );

  constructor(
    private readonly user: User,
    private readonly observer: Observer,
    private readonly ledger: Ledger,
  ) {}

  async setUp(): Promise<void> {
    const { user, observer } = this;
    this.carrierIds = await observer.column(`SELECT id FROM "Carrier" ORDER BY code`);
    const settings = { dispatches: "on", dispatchFrom: today(), dispatchDays: String(DAYS_PLANNED), cutOff: "16:00" };
    await user.browser.submit("updateAllianceAction", {
      section: "dispatch",
      timeZone: "UTC",
      confirmDays: "3",
      ...settings,
    });
    const fleet = { depot: DOCKS[0].code, trucks: "10", capacity: "33", mostDaysAway: "2" };
    for (const carrierId of this.carrierIds) await user.browser.submit("saveFleetAction", { ...fleet, carrierId });
    await user.write("openPeriodAction", { startsOn: today(), endsOn: addDays(today(), 20), source: "lanes" });
    this.ledger.note("period", today());
  }

  async dispatch(): Promise<void> {
    const { user, observer, ledger, carrierIds, days } = this;
    const turn = this.booked++;
    const [carrierId, date] = [
      carrierIds[turn % carrierIds.length],
      days[Math.floor(turn / carrierIds.length) % days.length],
    ];
    const [origin, destination] = (turn < carrierIds.length * days.length ? DOCKS : DOCKS.toReversed()).map(
      ({ code }) => code,
    );
    await user.write("bookPalletsAction", { carrierId, date, origin, destination, pallets: "33" });
    ledger.note("booked", carrierId, date, origin);
    // Later plans follow by themselves.
    if (turn === 0) await user.write("startDispatchAction", {});

    const [{ madeAt }] = await until("the new plan", async () => {
      const proposed = await observer.rows<{ madeAt: Date }>(
        `SELECT "madeAt" FROM "DispatchPlan" WHERE NOT "isReleased"`,
      );
      return proposed.length > 0 && proposed;
    });
    await user.write("releaseToursAction", { madeAt: madeAt.toISOString() });
    ledger.note("carried", carrierId, date, origin);
    const tourIds = await observer.column(`SELECT id FROM "Tour" WHERE status = 'offered'`);
    if (tourIds.length > 0) await user.write("acceptToursAction", { tourIds: JSON.stringify(tourIds) });
    for (const id of tourIds) ledger.note("accepted", id);
  }
}
