import { toDay, toDayOrNull } from "@/lib/dates";
import { AppError } from "@/lib/errors";
import { costsFromBytes } from "@/lib/files/cost-bytes";
import { toCsv, type Cell, type Row } from "@/lib/files/export/csv";
import type { ExportFile } from "@/lib/files/export/formats";
import { OVERSEERS } from "@/lib/roles";
import { byCategory, COST_CATEGORIES } from "@/lib/settlement/cost-report";
import { toDecimal, type Money } from "@/lib/settlement/money";
import { UNIT_NAMES } from "@/lib/units";
import { notFound, ownCarrierId, requireRole, type Actor } from "../access";
import { getAlliance } from "../alliance/get-alliance";
import { carrierFilter } from "../carriers/find-carrier";
import { snapshot, type Tx } from "../db";
import type { Input } from "../fields";
import type { LaneFigures } from "../lane-fields";
import { findPeriod } from "../periods/find-period";
import { separatorOf } from "../settlements/export-books";
import { findTerminals } from "../terminals/list-terminals";
import { knownTo } from "../terminals/visibility";

interface Context {
  tx: Tx;
  actor: Actor;
  input: Input;
  money: (amount: Money | null) => Cell;
  /** "km" or "miles": the heading tells the reader the unit. */
  distance: string;
}

const MOST_MEMBERS_EXPORTED = 18;
const LANE = ["carrier", "origin", "destination", "trips", "pallets", "revenue"];

/** Exactly three decimals could be taken for thousands, so those get a fourth. */
const figure = (value: number | null): Cell =>
  value === null ? null : { figure: String(value).replace(/\.\d{3}$/, "$&0") };

function laneCells(
  carrier: string,
  { origin, destination, trips, pallets, revenue }: LaneFigures,
  { money }: Context,
): Row {
  return { carrier, origin, destination, trips: figure(trips), pallets: figure(pallets), revenue: money(revenue) };
}

async function ownReports({ tx, actor, input }: Context): Promise<{ periodId: string; carrierId?: string }> {
  return {
    carrierId: await carrierFilter(tx, actor, input.carrier),
    periodId: (await findPeriod(tx, actor, input.periodId)).id,
  };
}

const LISTS: Record<string, (context: Context) => Promise<[columns: string[], rows: Row[]]>> = {
  async carriers({ tx, actor }) {
    requireRole(actor, ...OVERSEERS);
    const carriers = await tx.carrier.findMany({ orderBy: { code: "asc" } });
    return [
      ["code", "name", "joined_on", "left_on"],
      carriers.map(({ code, name, joinedOn, leftOn }) => ({
        code,
        name,
        joined_on: toDay(joinedOn),
        left_on: toDayOrNull(leftOn),
      })),
    ];
  },
  async terminals({ tx, actor }) {
    const terminals = await findTerminals(tx, actor, { where: knownTo(ownCarrierId(actor)) });
    const rows = terminals.map(({ code, name, latitude, longitude, kind, owners }) => {
      return {
        code,
        name,
        latitude: figure(latitude),
        longitude: figure(longitude),
        kind,
        owners: owners.map((owner) => owner.code).join("+"),
      };
    });
    return [["code", "name", "latitude", "longitude", "kind", "owners"], rows];
  },
  async distances({ tx, actor, distance }) {
    requireRole(actor, ...OVERSEERS);
    const distances = await tx.distance.findMany({ orderBy: [{ origin: "asc" }, { destination: "asc" }] });
    return [
      ["origin", "destination", distance],
      distances.map(({ origin, destination, km }) => ({ origin, destination, [distance]: figure(km) })),
    ];
  },
  async contracts(context) {
    const { tx, actor, input } = context;
    const contracts = await tx.contractLane.findMany({
      where: { carrierId: await carrierFilter(tx, actor, input.carrier) },
      include: { carrier: true },
      orderBy: { id: "asc" },
    });
    const rows = contracts.map((contract) => ({
      ...laneCells(contract.carrier.code, contract, context),
      reference: contract.reference,
      valid_from: toDay(contract.validFrom),
      valid_to: toDayOrNull(contract.validTo),
    }));
    return [[...LANE, "reference", "valid_from", "valid_to"], rows];
  },
  async lanes(context) {
    const reports = await context.tx.report.findMany({
      where: await ownReports(context),
      include: { carrier: true, lanes: { orderBy: { position: "asc" } } },
      orderBy: { carrier: { code: "asc" } },
    });
    return [LANE, reports.flatMap(({ carrier, lanes }) => lanes.map((lane) => laneCells(carrier.code, lane, context)))];
  },
  async costs(context) {
    const reports = await context.tx.report.findMany({
      where: await ownReports(context),
      include: { carrier: true },
      orderBy: { carrier: { code: "asc" } },
    });
    const [loaded, empty] = [`loaded_${context.distance}`, `empty_${context.distance}`];
    const rows = reports.map((report) => ({
      ...byCategory((category) => context.money(report[category])),
      ...{
        carrier: report.carrier.code,
        [loaded]: figure(report.loadedKm),
        [empty]: figure(report.emptyKm),
        pallets_cross_docked: figure(report.palletsCrossDocked),
      },
    }));
    return [["carrier", ...COST_CATEGORIES, loaded, empty, "pallets_cross_docked"], rows];
  },
  async "coalition-costs"({ tx, actor, input, money }) {
    requireRole(actor, ...OVERSEERS);
    const where = { periodId: (await findPeriod(tx, actor, input.periodId)).id };
    const { members } = (await tx.costTable.findUnique({ where, select: { members: true } })) ?? {};
    if (!members) throw notFound("cost table");
    if (members.length > MOST_MEMBERS_EXPORTED)
      throw new AppError("conflict", `A table of more than ${MOST_MEMBERS_EXPORTED} members is too large to export.`);
    const costs = costsFromBytes((await tx.costTable.findUniqueOrThrow({ where })).costs);
    const rows = Array.from(costs, (cost, mask) => ({
      coalition: members.filter((_, bit) => (mask >> bit) & 1).join("+"),
      cost: money(BigInt(cost)),
    }));
    return [["coalition", "cost"], rows.slice(1)];
  },
};

export const LIST_NAMES = Object.keys(LISTS);

/** A `list`, as far as the actor may see it, in the form in which it imports again. */
export function exportList(actor: Actor, input: Input): Promise<ExportFile> {
  return snapshot(async (tx) => {
    const list = LIST_NAMES.find((name) => name === input.list);
    if (!list) throw new AppError("not_found", `The lists are: ${LIST_NAMES.join(", ")}.`);
    const { currencyDigits, units } = await getAlliance(tx);
    const money = (amount: Money | null): Cell =>
      amount === null ? null : { figure: toDecimal(amount, currencyDigits) + (currencyDigits === 3 ? "0" : "") };
    const [columns, rows] = await LISTS[list]({ tx, actor, input, money, distance: UNIT_NAMES[units].distance });
    return {
      fileName: `${list}.csv`,
      contentType: "text/csv; charset=utf-8",
      content: new TextEncoder().encode(toCsv({ columns, rows }, separatorOf(input))),
    };
  });
}
