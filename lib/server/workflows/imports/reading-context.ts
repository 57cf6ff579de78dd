import { monthOf, toDate, today, type DayRange } from "@/lib/base/dates";
import { digestOf } from "@/lib/base/digest";
import type { ImportOptions } from "@/lib/files/import-task";
import { DEFAULT_LOAD_FACTORS } from "@/lib/files/import/shipments/types";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import { knownTo } from "@/lib/server/network/terminals/visibility";
import { termsOn } from "@/lib/server/network/terms/terms-view";
import { toPeriodView } from "@/lib/server/periods/find-period";
import { isEditable } from "@/lib/server/periods/reports/find-report";
import { isSettled } from "@/lib/settlement/calendar";
import type { StoredImport } from "./find-import";

const MONTHS_BACK = 12 * 25;
const MONTHS_AHEAD = 3;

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
  const carriers = await tx.carrier.findMany({
    where: { id: carrierId ?? undefined },
    select: { code: true, name: true },
    orderBy: { code: "asc" },
  });
  const terminals = await tx.terminal.findMany({
    where: knownTo(carrierId),
    select: { code: true, name: true, latitude: true, longitude: true },
    orderBy: { code: "asc" },
  });
  const periods = kind === "shipments" ? await periodsFor(tx, stored) : [];
  const common = {
    ...settings,
    currencyDigits: (await getAlliance(tx)).currencyDigits,
    ownCarrier: carrierId ? carriers[0].code : undefined,
  };
  const digest = digestOf([carriers, terminals, periods]);
  if (kind !== "shipments") {
    const codes = (list: { code: string }[]): Set<string> => new Set(list.map(({ code }) => code));
    return {
      digest,
      options: { ...common, terminals: codes(terminals), carriers: carrierId ? undefined : codes(carriers) },
    };
  }
  const capacity = (await termsOn(tx, toDate(today())))?.capacity ?? DEFAULT_LOAD_FACTORS.capacity;
  return {
    digest,
    options: { ...common, carriers, terminals, periods, capacity, newCarriers: settings.newCarriers && !carrierId },
  };
}
