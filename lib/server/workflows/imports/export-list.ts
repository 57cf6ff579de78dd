import { toDay, toDayOrNull } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { toDecimal, type Money } from "@/lib/base/money";
import { OVERSEERS } from "@/lib/base/roles";
import { UNIT_NAMES } from "@/lib/base/units";
import { writeWeekdays } from "@/lib/base/weekdays";
import { costsFromBytes } from "@/lib/files/cost-bytes";
import type { CsvCell, LongSheet, CsvRow } from "@/lib/files/export/csv";
import { listFile, type ExportFile } from "@/lib/files/export/formats";
import { orderCells, ORDER_HEADINGS, FLEET_HEADINGS, fleetCells } from "@/lib/files/export/order-lists";
import { range } from "@/lib/game/vectors";
import { separatorOf } from "@/lib/server/books/settlements/export-books";
import { notFound, ownCarrierId, requireRole, type Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { carrierFilter } from "@/lib/server/core/find-carrier";
import { streamFile } from "@/lib/server/core/stream-file";
import type { ContractLane, Distance, Report } from "@/lib/server/generated/client";
import { findFleets } from "@/lib/server/network/fleets/list-fleets";
import { findTerminals, type TerminalView } from "@/lib/server/network/terminals/list-terminals";
import { knownTo } from "@/lib/server/network/terminals/visibility";
import { findPeriod } from "@/lib/server/periods/find-period";
import { ordersOfReport } from "@/lib/server/periods/orders/report-orders";
import { asStated } from "@/lib/server/periods/reports/report-currency";
import { lanesOfReport } from "@/lib/server/periods/reports/report-lanes";
import { byCategory, categoriesIn, USUAL_CATEGORIES } from "@/lib/settlement/cost-report";
import { type LaneFigures, type ReportedLane, type DatedRow, datedRowsOf } from "@/lib/settlement/reported-lanes";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";

interface Context {
  tx: Tx;
  actor: Actor;
  input: Input;
  money: (amount: Money | null) => CsvCell;
  /** "km" or "miles": the heading tells the reader the unit. */
  distance: string;
}

const MOST_MEMBERS_EXPORTED = 18;
const ROWS_AT_ONCE = 1_000;
const LANE = ["carrier", "origin", "destination", "trips", "pallets", "revenue"];

/** Exactly three decimals could be taken for thousands, so those get a fourth. */
const figure = (value: number | null): CsvCell =>
  value === null ? null : { figure: String(value).replace(/\.\d{3}$/, "$&0") };

function laneCells(
  carrier: string,
  { origin, destination, trips, pallets, revenue }: LaneFigures,
  { money }: Context,
): CsvRow {
  return { carrier, origin, destination, trips: figure(trips), pallets: figure(pallets), revenue: money(revenue) };
}

async function findReports({ tx, actor, input }: Context): Promise<(Report & { carrier: { code: string } })[]> {
  const carrierId = await carrierFilter(tx, actor, input.carrier);
  return tx.report.findMany({
    where: { carrierId, periodId: (await findPeriod(tx, actor, input.periodId)).id },
    include: { carrier: { select: { code: true } } },
    orderBy: { carrier: { code: "asc" } },
  });
}

/** Reads until nothing is left. `read` gives at most `take` records in a fixed order, from after the `last` one on. */
async function* inBatches<Stored>(
  read: (last: Stored | undefined, take: number) => Promise<Stored[]>,
  toRow: (stored: Stored) => CsvRow,
): AsyncGenerator<CsvRow[]> {
  let batch: Stored[] = [];
  do {
    batch = await read(batch.at(-1), ROWS_AT_ONCE);
    yield batch.map(toRow);
  } while (batch.length === ROWS_AT_ONCE);
}

async function reportedLanes(
  context: Context,
  columns: string[],
  rowsOf: (lane: ReportedLane) => DatedRow[],
): Promise<LongSheet> {
  const reports = await findReports(context);
  async function* batches(): AsyncGenerator<CsvRow[]> {
    for (const { id, carrier } of reports) {
      const rows = (await lanesOfReport(context.tx, id)).flatMap(rowsOf);
      yield rows.map((row) => ({ ...laneCells(carrier.code, row, context), date: row.date ?? null }));
    }
  }
  return { columns, batches: batches() };
}

/** Each refuses what it must before it returns, and reads what can be long only as the batches are asked for. */
const LISTS: Record<string, (context: Context) => Promise<LongSheet>> = {
  async carriers({ tx, actor }) {
    requireRole(actor, ...OVERSEERS);
    const carriers = await tx.carrier.findMany({ orderBy: { code: "asc" } });
    const rows = carriers.map(({ code, name, joinedOn, leftOn }) => ({
      code,
      name,
      joined_on: toDay(joinedOn),
      left_on: toDayOrNull(leftOn),
    }));
    return { columns: ["code", "name", "joined_on", "left_on"], batches: [rows] };
  },
  async terminals({ tx, actor }) {
    const known = knownTo(ownCarrierId(actor));
    const batches = inBatches<TerminalView>(
      (last, take) => findTerminals(tx, actor, { where: { ...known, code: { gt: last?.code } }, take }),
      ({ code, name, latitude, longitude, kind, owners }) => ({
        code,
        name,
        latitude: figure(latitude),
        longitude: figure(longitude),
        kind,
        owners: owners.map((owner) => owner.code).join("+"),
      }),
    );
    return { columns: ["code", "name", "latitude", "longitude", "kind", "owners"], batches };
  },
  async distances({ tx, actor, distance }) {
    requireRole(actor, ...OVERSEERS);
    const batches = inBatches<Distance>(
      (last, take) =>
        tx.distance.findMany({
          where: last && {
            origin: { gte: last.origin },
            OR: [{ origin: { gt: last.origin } }, { destination: { gt: last.destination } }],
          },
          orderBy: [{ origin: "asc" }, { destination: "asc" }],
          take,
        }),
      ({ origin, destination, km, minutes }) => ({
        origin,
        destination,
        [distance]: figure(km),
        minutes: figure(minutes),
      }),
    );
    const hasMinutes = (await tx.distance.findFirst({ where: { minutes: { not: null } } })) !== null;
    return { columns: ["origin", "destination", distance, ...(hasMinutes ? ["minutes"] : [])], batches };
  },
  async contracts(context) {
    const { tx, actor, input } = context;
    const carrierId = await carrierFilter(tx, actor, input.carrier);
    const batches = inBatches<ContractLane & { carrier: { code: string } }>(
      (last, take) =>
        tx.contractLane.findMany({
          where: { carrierId, id: { gt: last?.id } },
          include: { carrier: { select: { code: true } } },
          orderBy: { id: "asc" },
          take,
        }),
      (contract) => ({
        ...laneCells(contract.carrier.code, contract, context),
        reference: contract.reference,
        valid_from: toDay(contract.validFrom),
        valid_to: toDayOrNull(contract.validTo),
        weekdays: writeWeekdays(contract.weekdays),
      }),
    );
    return { columns: [...LANE, "reference", "valid_from", "valid_to", "weekdays"], batches };
  },
  lanes: (context) => reportedLanes(context, LANE, (lane) => [lane]),
  "lanes-by-day": (context) => reportedLanes(context, [...LANE, "date"], datedRowsOf),

  async orders(context) {
    const reports = await findReports(context);
    async function* batches(): AsyncGenerator<CsvRow[]> {
      for (const { id, carrier } of reports)
        yield (await ordersOfReport(context.tx, id)).map((order) =>
          orderCells(carrier.code, order, figure, context.money),
        );
    }
    return { columns: ORDER_HEADINGS, batches: batches() };
  },

  async fleets({ tx, actor, input }) {
    const fleets = await findFleets(tx, { carrierId: await carrierFilter(tx, actor, input.carrier) });
    return { columns: FLEET_HEADINGS, batches: [fleets.map((fleet) => fleetCells(fleet.carrierCode, fleet, figure))] };
  },

  async costs(context) {
    const reports = (await findReports(context)).map(asStated);
    const [loaded, empty, outsourced] = ["loaded", "empty", "outsourced"].map((word) => `${word}_${context.distance}`);
    const { source } = await findPeriod(context.tx, context.actor, context.input.periodId);
    const last = SOURCE_TRAITS[source].routesOrders
      ? ["tours", "outsourced_orders", outsourced]
      : ["pallets_cross_docked"];
    const rows = reports.map((report) => ({
      ...byCategory((category) => context.money(report[category])),
      ...{
        carrier: report.carrier.code,
        [loaded]: figure(report.loadedKm),
        [empty]: figure(report.emptyKm),
        pallets_cross_docked: figure(report.palletsCrossDocked),
        tours: figure(report.tours),
        outsourced_orders: figure(report.outsourcedOrders),
        [outsourced]: figure(report.outsourcedKm),
      },
    }));
    // Programs that read the first columns by position find them where they always were.
    const used = categoriesIn(reports).slice(USUAL_CATEGORIES.length);
    return { columns: ["carrier", ...USUAL_CATEGORIES, loaded, empty, ...last, ...used], batches: [rows] };
  },
  async "coalition-costs"({ tx, actor, input, money }) {
    requireRole(actor, ...OVERSEERS);
    const where = { periodId: (await findPeriod(tx, actor, input.periodId)).id };
    const { members } = (await tx.costTable.findUnique({ where, select: { members: true } })) ?? {};
    if (!members) throw notFound("cost table");
    if (members.length > MOST_MEMBERS_EXPORTED)
      throw new AppError("conflict", `A table of more than ${MOST_MEMBERS_EXPORTED} members is too large to export.`);
    const costs = costsFromBytes((await tx.costTable.findUniqueOrThrow({ where })).costs);
    const batches = inBatches<number>(
      async (last = 0, take) => range(Math.min(take, costs.length - 1 - last)).map((index) => last + 1 + index),
      (mask) => ({
        coalition: members.filter((_, bit) => (mask >> bit) & 1).join("+"),
        cost: money(BigInt(costs[mask])),
      }),
    );
    return { columns: ["coalition", "cost"], batches };
  },
};

export const LIST_NAMES = Object.keys(LISTS);

/** A `list`, as far as the actor may see it, in the form in which it imports again. */
export function exportList(actor: Actor, input: Input): Promise<ExportFile> {
  return streamFile(async (tx) => {
    const list = LIST_NAMES.find((name) => name === input.list);
    if (!list) throw new AppError("not_found", `The lists are: ${LIST_NAMES.join(", ")}.`);
    const { currencyDigits, units } = await getAlliance(tx);
    const money = (amount: Money | null): CsvCell =>
      amount === null ? null : { figure: toDecimal(amount, currencyDigits) + (currencyDigits === 3 ? "0" : "") };
    const sheet = await LISTS[list]({ tx, actor, input, money, distance: UNIT_NAMES[units].distance });
    return listFile(list, sheet, separatorOf(input));
  });
}
