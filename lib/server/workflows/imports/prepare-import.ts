import { toDate, type DayRange } from "@/lib/base/dates";
import { groupBy } from "@/lib/base/group-by";
import type { Preview, Shipments } from "@/lib/files/import-task";
import type { AcceptedRow, RowKind } from "@/lib/files/import/read-rows";
import type { ShipmentLane } from "@/lib/files/import/shipments/types";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { changeOf, inTurn, type ChangeSet } from "@/lib/server/core/change-set";
import type { Tx } from "@/lib/server/core/db";
import { prepareCarriers } from "@/lib/server/network/carriers/prepare-carriers";
import { prepareContracts } from "@/lib/server/network/contracts/prepare-contracts";
import { prepareDistances } from "@/lib/server/network/distances/prepare-distances";
import { prepareFleets } from "@/lib/server/network/fleets/prepare-fleets";
import { laneFigures, reportedLanesOf } from "@/lib/server/network/lane-fields";
import { preparePlaces } from "@/lib/server/network/terminals/prepare-places";
import { prepareTerminals } from "@/lib/server/network/terminals/prepare-terminals";
import { createPeriod } from "@/lib/server/periods/create-period";
import { toPeriodView } from "@/lib/server/periods/find-period";
import { prepareOrderFile } from "@/lib/server/periods/orders/prepare-orders";
import { figuresOf, prepareReports, type ReportEntry } from "@/lib/server/periods/reports/prepare-reports";
import type { ReportedLane } from "@/lib/settlement/reported-lanes";
import { formatsFor } from "@/lib/text/format";
import type { StoredImport } from "./find-import";
import { fromDay, TOUR_KINDS } from "./settings";

const refused = (cause: string): ChangeSet => ({ changes: [], problems: [{ cause }], apply: async () => [] });

function byCarrier<Row extends { carrier: string }>(
  rows: Row[],
  toLanes: (own: Row[]) => ReportedLane[],
): ReportEntry[] {
  return [...groupBy(rows, ({ carrier }) => carrier)].map(([code, own]) => ({ code, lanes: toLanes(own) }));
}

function shippedLane(lane: ShipmentLane): ReportedLane {
  return { ...laneFigures(lane), byDay: (lane.byDay ?? []).map(({ date, pallets }) => ({ date, trips: 1, pallets })) };
}

async function preparePeriod(tx: Tx, range: DayRange): Promise<ChangeSet[]> {
  if (await tx.period.findUnique({ where: { startsOn: toDate(range.startsOn) } })) return [];
  const what = `Period ${formatsFor(await getAlliance(tx)).period(range)}`;
  return [
    {
      changes: [changeOf(what, undefined, "Opens, with costs from the lanes")],
      problems: [],
      async apply() {
        const period = await createPeriod(tx, range, "lanes");
        return [{ kind: "period", carriers: [], period, before: null, after: period }];
      },
    },
  ];
}

async function prepareShipments(
  tx: Tx,
  { periods: all, newCarriers, newTerminals }: Shipments,
  addLanes?: boolean,
): Promise<ChangeSet> {
  const periods = all.filter(({ lanes }) => lanes.length > 0);
  const places = await preparePlaces(tx, newTerminals);
  const joining = newCarriers.map((code) => {
    const first = periods.find(({ lanes }) => lanes.some(({ carrier }) => carrier === code));
    return { code, name: null, joinedOn: first?.startsOn ?? null, leftOn: null };
  });
  const sets = [
    await prepareCarriers(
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
    sets.push(
      ...(await preparePeriod(tx, { startsOn, endsOn })),
      await prepareReports(
        tx,
        { startsOn, endsOn },
        byCarrier(placed, (own) => own.map(shippedLane)),
        { addLanes, isShipments: true },
      ),
    );
  }
  return inTurn(sets);
}

/** What applying a reading would do now. */
export async function prepareImport(
  tx: Tx,
  stored: StoredImport,
  { accepted, shipments, inspection }: Preview,
): Promise<ChangeSet> {
  const { kind, settings, carrierId, periodId, fileDigest } = stored;
  const rows = <Kind extends RowKind>(): AcceptedRow<Kind>[] => accepted as AcceptedRow<Kind>[];
  // A rival's imports do not count, or the refusal would tell of them.
  const by = carrierId ? { OR: [{ carrierId }, { carrierId: null }] } : {};
  if (
    settings.addLanes &&
    !TOUR_KINDS.includes(kind) &&
    (await tx.import.count({ where: { ...by, kind, periodId, fileDigest, appliedAt: { not: null } } })) > 0
  ) {
    return refused("This very file has been applied before, so adding its lanes would count them twice.");
  }
  if (shipments) return prepareShipments(tx, shipments, settings.addLanes);
  if (kind === "carriers") return prepareCarriers(tx, rows<"carriers">(), fromDay(settings));
  if (kind === "terminals") return prepareTerminals(tx, rows<"terminals">());
  if (kind === "distances") return prepareDistances(tx, rows<"distances">());
  if (kind === "contracts") return prepareContracts(tx, rows<"contracts">(), fromDay(settings));

  if (kind === "fleets")
    return prepareFleets(tx, rows<"fleets">(), { byAdmin: !carrierId, keepOthers: settings.addLanes });

  const period = await tx.period.findUnique({ where: { id: periodId ?? "" } });
  if (!period) return refused("The period has been removed.");
  if (kind === "orders") {
    const orders = rows<"orders">().map((row) => ({
      ...row,
      revenue: row.revenue === null ? null : BigInt(row.revenue),
    }));
    return prepareOrderFile(tx, period, orders, { keepOthers: settings.addLanes, byAdmin: !carrierId });
  }
  const { units } = await getAlliance(tx);
  const entries =
    kind === "lanes"
      ? byCarrier(rows<"lanes">(), reportedLanesOf)
      : rows<"costs">().map((row) => ({ code: row.carrier, figures: figuresOf(row, units, inspection.mapping) }));
  return prepareReports(tx, toPeriodView(period), entries, { addLanes: settings.addLanes });
}
