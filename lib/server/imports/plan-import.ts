import { toDate, type Day, type DayRange } from "@/lib/dates";
import type { Preview, Shipments } from "@/lib/files/import-task";
import type { AcceptedRow, RowKind } from "@/lib/files/import/read-rows";
import { formatsFor } from "@/lib/format";
import { getAlliance } from "../alliance/get-alliance";
import { planCarriers } from "../carriers/plan-carriers";
import { planContracts } from "../contracts/plan-contracts";
import type { Tx } from "../db";
import { planDistances } from "../distances/plan-distances";
import { laneFigures, type ReadLane } from "../lane-fields";
import { createPeriod } from "../periods/create-period";
import { toPeriodView } from "../periods/find-period";
import { figuresOf, planReports, type ReportEntry } from "../reports/plan-reports";
import { planPlaces } from "../terminals/plan-places";
import { planTerminals } from "../terminals/plan-terminals";
import type { StoredImport } from "./find-import";
import { changeOf, inTurn, type Planned } from "./planned";
import { fromDay } from "./settings";

const refused = (cause: string): Planned => ({ changes: [], problems: [{ cause }], apply: async () => {} });

function byCarrier(lanes: (ReadLane & { carrier: string; days?: Day[] })[]): ReportEntry[] {
  const codes = [...new Set(lanes.map(({ carrier }) => carrier))];
  return codes.map((code) => ({
    code,
    lanes: lanes.filter(({ carrier }) => carrier === code).map((lane) => ({ ...laneFigures(lane), days: lane.days })),
  }));
}

async function planPeriod(tx: Tx, range: DayRange): Promise<Planned[]> {
  if (await tx.period.findUnique({ where: { startsOn: toDate(range.startsOn) } })) return [];
  const what = `Period ${formatsFor(await getAlliance(tx)).period(range)}`;
  return [
    {
      changes: [changeOf(what, undefined, "Opens, with costs from the lanes")],
      problems: [],
      apply: async () => void (await createPeriod(tx, range, "lanes")),
    },
  ];
}

async function planShipments(
  tx: Tx,
  { periods: all, newCarriers, newTerminals }: Shipments,
  addLanes?: boolean,
): Promise<Planned> {
  const periods = all.filter(({ lanes }) => lanes.length > 0);
  const places = await planPlaces(tx, newTerminals);
  const joining = newCarriers.map((code) => {
    const first = periods.find(({ lanes }) => lanes.some(({ carrier }) => carrier === code));
    return { code, name: null, joinedOn: first?.startsOn ?? null, leftOn: null };
  });
  const plans = [
    await planCarriers(
      tx,
      joining.filter(({ joinedOn }) => joinedOn),
      "",
    ),
    places,
  ];
  for (const { lanes, startsOn, endsOn } of periods) {
    const placed = lanes.map((lane) => ({
      ...lane,
      origin: places.codeOf(lane.origin),
      destination: places.codeOf(lane.destination),
    }));
    plans.push(
      ...(await planPeriod(tx, { startsOn, endsOn })),
      await planReports(tx, { startsOn, endsOn }, byCarrier(placed), { addLanes }),
    );
  }
  return inTurn(plans);
}

/** What applying a reading would do now. */
export async function planImport(tx: Tx, stored: StoredImport, { accepted, shipments }: Preview): Promise<Planned> {
  const { kind, settings, carrierId, periodId, fileDigest } = stored;
  const rows = <Kind extends RowKind>(): AcceptedRow<Kind>[] => accepted as AcceptedRow<Kind>[];
  // A rival's imports do not count, or the refusal would tell of them.
  const by = carrierId ? { OR: [{ carrierId }, { carrierId: null }] } : {};
  if (
    settings.addLanes &&
    (await tx.import.count({ where: { ...by, kind, periodId, fileDigest, appliedAt: { not: null } } })) > 0
  ) {
    return refused("This very file has been applied before, so adding its lanes would count them twice.");
  }
  if (shipments) return planShipments(tx, shipments, settings.addLanes);
  if (kind === "carriers") return planCarriers(tx, rows<"carriers">(), fromDay(settings));
  if (kind === "terminals") return planTerminals(tx, rows<"terminals">());
  if (kind === "distances") return planDistances(tx, rows<"distances">());
  if (kind === "contracts") return planContracts(tx, rows<"contracts">(), fromDay(settings));

  const period = await tx.period.findUnique({ where: { id: periodId ?? "" } });
  if (!period) return refused("The period has been removed.");
  const { units } = await getAlliance(tx);
  const entries =
    kind === "lanes"
      ? byCarrier(rows<"lanes">())
      : rows<"costs">().map((row) => ({ code: row.carrier, figures: figuresOf(row, units) }));
  return planReports(tx, toPeriodView(period), entries, { addLanes: settings.addLanes });
}
