import type { AllocateOptions } from "@/lib/allocation/calculation";
import { type Day, toDate, today, monthOf } from "@/lib/base/dates";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { db, type Tx, snapshot } from "@/lib/server/core/db";
import { readOffThread } from "@/lib/server/core/read-off-thread";
import { loadPostcodes } from "@/lib/server/network/places/postcodes";
import { termsOn } from "@/lib/server/network/terms/terms-view";
import { lanesOfReport } from "@/lib/server/periods/reports/report-lanes";
import { lanesUnderContract } from "@/lib/settlement/contracted-lanes";
import { type ReportedLane, needingTrucks, datedRowsOf, toLane } from "@/lib/settlement/reported-lanes";
import { type FirmList, type ReadFirms, isSettledReading, monthsOf } from "@/lib/study/read-firms";
import { type FirmFreight, type StudyInput, type StudyResult, USUAL_ROAD_FACTOR } from "@/lib/study/types";
import { STORED_IMPORT_SETTINGS } from "../imports/stored-import";
import { STORED_STUDY_TERMS, STORED_READINGS, STORED_STUDY_RESULT } from "./stored-study";

/** Reads lists of shipments against the alliance's own terminals, so that their freight can pool with the members'. */
export async function readLists(lists: FirmList[], capacity: number, options?: AllocateOptions): Promise<ReadFirms> {
  const terminals = await db().terminal.findMany({
    select: { code: true, name: true, latitude: true, longitude: true },
    orderBy: { code: "asc" },
  });
  return readOffThread({ task: "firms", lists, terminals, capacity, postcodes: await loadPostcodes(db()) }, options);
}

/** Today's members in these months: as they reported a month, or else as today's contracts would have it. */
async function membersFreight(
  tx: Tx,
  months: readonly Day[],
  { terminals }: ReadFirms,
  capacity: number,
): Promise<FirmFreight[]> {
  const now = toDate(today());
  const members = await tx.carrier.findMany({
    where: { OR: [{ leftOn: null }, { leftOn: { gte: now } }] },
    include: { contracts: { where: { validFrom: { lte: now }, OR: [{ validTo: null }, { validTo: { gte: now } }] } } },
  });
  const firms: FirmFreight[] = [];
  for (const { id: carrierId, code, name, contracts } of members) {
    const lanes: FirmFreight["lanes"] = [];
    for (const month of months) {
      const days = monthOf(month);
      const period = { startsOn: { gte: toDate(days.startsOn) }, endsOn: { lte: toDate(days.endsOn) } };
      const reported: ReportedLane[] = [];
      for (const { id } of await tx.report.findMany({ where: { carrierId, period } }))
        reported.push(...(await lanesOfReport(tx, id)));
      const standing = contracts.map((contract) => ({ ...contract, validFrom: month, validTo: null }));
      const own = reported.length > 0 ? reported : lanesUnderContract(standing, days, days, capacity);
      const rows = needingTrucks(
        own.flatMap(datedRowsOf).map((row) => toLane(code, row)),
        true,
      );
      lanes.push(...rows.map((lane) => ({ ...lane, month })));
    }
    const used = new Set(lanes.flatMap(({ origin, destination }) => [origin, destination]));
    const places = terminals.flatMap(({ latitude, longitude, ...named }) =>
      used.has(named.code) && latitude !== null && longitude !== null ? { ...named, latitude, longitude } : [],
    );
    firms.push({ code, name, lanes, places, shipments: [], statedCost: null });
  }
  return firms;
}

/** A worker's job: reads the lists and, once none leaves anything open, works the study out. Returns what stores that. */
export async function workOutStudy(
  studyId: string,
  compute: (input: StudyInput, options: AllocateOptions) => Promise<StudyResult>,
  options: AllocateOptions,
): Promise<(tx: Tx) => Promise<unknown>> {
  const where = { id: studyId };
  const study = await db().study.findUniqueOrThrow({ where, include: { firms: true } });
  const terms = STORED_STUDY_TERMS.read(study.terms);
  const lists = study.firms.flatMap(({ code, name, fileName, file, settings, statedCost }) =>
    fileName && file
      ? {
          ...{ code, name, file: { name: fileName, bytes: file }, settings: STORED_IMPORT_SETTINGS.read(settings) },
          statedCost: statedCost === null ? null : Number(statedCost),
        }
      : [],
  );
  options.onProgress?.({ stage: "Reading the lists", fraction: 0 });
  const read = await readLists(lists, terms.capacity, { signal: options.signal });
  const readings = STORED_READINGS.write({ readings: read.readings });
  if (!read.readings.every(isSettledReading) || lists.length < (study.withMembers ? 1 : 2))
    return (tx) => tx.study.updateMany({ where, data: { readings } });

  const input = await snapshot(async (tx): Promise<StudyInput> => {
    const { units, currencyDigits } = await getAlliance(tx);
    const members = study.withMembers ? await membersFreight(tx, monthsOf(read.firms), read, terms.capacity) : [];
    return {
      ...{ terms, units, currencyDigits, terminals: read.terminals },
      firms: [...read.firms, ...members.filter(({ code }) => !lists.some((list) => list.code === code))],
      distances: await tx.distance.findMany({ omit: { minutes: true } }),
      roadFactor: (await termsOn(tx, toDate(today())))?.roadFactor ?? USUAL_ROAD_FACTOR,
    };
  });
  const result = STORED_STUDY_RESULT.write(await compute(input, options));
  return (tx) => tx.study.updateMany({ where, data: { readings, result } });
}
