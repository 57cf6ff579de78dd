import { monthOf, toDate, today, type DayRange, toDay, type Day, isDayIn } from "@/lib/base/dates";
import { digestOf } from "@/lib/base/digest";
import type { ImportOptions } from "@/lib/files/import-task";
import { DEFAULT_LOAD_FACTORS } from "@/lib/files/import/shipments/types";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { usesTours } from "@/lib/server/core/alliance/uses-orders";
import type { Tx } from "@/lib/server/core/db";
import { rangeOf } from "@/lib/server/network/carriers/membership";
import { loadPostcodes } from "@/lib/server/network/places/postcodes";
import { spotOptionsOf } from "@/lib/server/network/places/spot-options";
import { knownTo } from "@/lib/server/network/terminals/visibility";
import { termsOn } from "@/lib/server/network/terms/terms-view";
import { toPeriodView } from "@/lib/server/periods/find-period";
import { isEditable } from "@/lib/server/periods/reports/find-report";
import { dateOptionsFor } from "@/lib/server/periods/reports/report-lanes";
import { isSettled } from "@/lib/settlement/calendar";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import type { StoredImport } from "./find-import";
import { TOUR_KINDS } from "./settings";

const MONTHS_BACK = 12 * 25;
const MONTHS_AHEAD = 3;
const ALL_TIME: DayRange = { startsOn: "1900-01-01", endsOn: "2199-12-31" };

/** The periods that shipments can go into: those still taking reports and, on request, months that have none yet. */
async function periodsFor(tx: Tx, { carrierId, settings }: StoredImport): Promise<DayRange[]> {
  const own = { where: { carrierId: carrierId ?? "" } };
  const all = await tx.period.findMany({ include: { reports: own, estimates: own }, orderBy: { startsOn: "desc" } });
  const takesReports = all.filter(
    (period) => (!isSettled(period) || period.estimates.length > 0) && isEditable(period.reports.at(0) ?? null),
  );
  const months = Array.from({ length: settings.openMonths && !carrierId ? MONTHS_BACK : 0 }, (_, ago) =>
    monthOf(today(), MONTHS_AHEAD - ago),
  );
  const isFree = (month: DayRange): boolean =>
    !all.some(({ startsOn, endsOn }) => startsOn <= toDate(month.endsOn) && endsOn >= toDate(month.startsOn));
  return [
    ...takesReports.map(toPeriodView).map(({ startsOn, endsOn }) => ({ startsOn, endsOn })),
    ...months.filter(isFree),
  ];
}

/**
 * What a file is read against: only what its carrier may see. A reading whose `digest` is no longer today's is out of
 * date, since a terminal, carrier or period has changed.
 */
export async function readingContext(
  tx: Tx,
  stored: StoredImport,
): Promise<{ options: ImportOptions; digest: string }> {
  const { carrierId, kind, settings } = stored;
  const known = await tx.carrier.findMany({ where: { id: carrierId ?? undefined }, orderBy: { code: "asc" } });
  const carriers = known.map(({ code, name }) => ({ code, name }));
  const terminals = await tx.terminal.findMany({
    where: knownTo(carrierId),
    select: { code: true, name: true, latitude: true, longitude: true },
    orderBy: { code: "asc" },
  });
  const common = {
    ...settings,
    currencyDigits: (await getAlliance(tx)).currencyDigits,
    ownCarrier: carrierId ? carriers[0].code : undefined,
  };
  const codes = (list: { code: string }[]): Set<string> => new Set(list.map(({ code }) => code));
  const period = await tx.period.findUnique({ where: { id: stored.periodId ?? "" } });
  if (TOUR_KINDS.includes(kind)) {
    // Fleets need no period, and orders whose period has been removed are refused when they are prepared.
    const context = { ...(await spotOptionsOf(tx, carrierId)), period: period ? rangeOf(period) : ALL_TIME };
    return {
      digest: digestOf([carriers, context]),
      options: { ...common, ...context, carriers: carrierId ? undefined : codes(carriers) },
    };
  }
  if (kind !== "shipments") {
    const dates = period && kind === "lanes" ? await dateOptionsFor(tx, period) : {};
    const forTours = period ? SOURCE_TRAITS[period.source].routesOrders : await usesTours(tx);
    return {
      digest: digestOf([carriers, terminals, dates.badDates === "refuse" ? [dates.days] : []]),
      options: {
        ...common,
        ...dates,
        forTours,
        positions: terminals,
        terminals: codes(terminals),
        carriers: carrierId ? undefined : codes(carriers),
      },
    };
  }
  const periods = await periodsFor(tx, stored);
  const wholeMembers = (await tx.period.findMany({ where: { countsOwnDays: false } })).map(rangeOf);
  const edge = (day: Day, side: keyof DayRange): Day =>
    wholeMembers.find((range) => isDayIn(day, range))?.[side] ?? day;
  const memberDays = Object.fromEntries(
    known.map(({ code, joinedOn, leftOn }) => [
      code,
      { startsOn: edge(toDay(joinedOn), "startsOn"), endsOn: leftOn ? edge(toDay(leftOn), "endsOn") : undefined },
    ]),
  );
  const capacity = (await termsOn(tx, toDate(today())))?.capacity ?? DEFAULT_LOAD_FACTORS.capacity;
  const postcodes = await loadPostcodes(tx);
  return {
    digest: digestOf([carriers, terminals, periods, memberDays, ...Object.values(postcodes)]),
    options: {
      ...common,
      carriers,
      terminals,
      periods,
      memberDays,
      capacity,
      postcodes,
      newCarriers: settings.newCarriers && !carrierId,
    },
  };
}
