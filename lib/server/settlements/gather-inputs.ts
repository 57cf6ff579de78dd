import { MAX_EXACT_UP_TO, ruleObstacle } from "@/lib/allocation/limits";
import { byCode, compareCodes } from "@/lib/codes";
import { AppError } from "@/lib/errors";
import { listOf } from "@/lib/format";
import { activityOf, totalCost } from "@/lib/settlement/cost-report";
import { playersOf, type MemberInput, type SettlementInputs } from "@/lib/settlement/inputs";
import { sum } from "@/lib/settlement/money";
import { getAlliance } from "../alliance/get-alliance";
import { sha256 } from "../auth/secrets";
import { membersOf } from "../carriers/membership";
import type { Tx } from "../db";
import type { Period, Report, ReportLane, Settlement } from "../generated/client";
import { toPeriodView } from "../periods/find-period";
import { termsOn } from "../terms/terms-view";

export interface Ready {
  inputs: SettlementInputs;
  digest: string;
}

/** The obstacles name members, so they are for overseers' eyes only. */
export type Gathered = (Ready & { obstacles: [] }) | { inputs: null; digest: null; obstacles: string[] };

type Approved = Report & { code: string; lanes: ReportLane[] };

const DETOUR_LIMIT = 1.3;

function memberInput({ code, lanes, ...report }: Approved): MemberInput {
  const revenues = lanes.flatMap((lane) => lane.revenue ?? []);
  const revenue = lanes.length > 0 && revenues.length === lanes.length ? String(sum(revenues)) : null;
  return { code, reportedCost: String(totalCost(report)), activity: activityOf(report), revenue };
}

async function laneSource(tx: Tx, reports: Approved[]): Promise<SettlementInputs["source"]> {
  const terminals = (await tx.terminal.findMany()).sort(byCode);
  const distances = await tx.distance.findMany();
  return {
    kind: "lanes",
    terminals: terminals.map(({ code, latitude, longitude }) => ({
      code,
      latitude,
      longitude,
      kind: "terminal",
      owners: [],
    })),
    distances: distances
      .map(({ origin, destination, km }) => ({ origin, destination, km }))
      .sort((a, b) => compareCodes(a.origin, b.origin) || compareCodes(a.destination, b.destination)),
    lanes: reports.flatMap(({ code, lanes }) =>
      lanes.map(({ origin, destination, trips, pallets }) => ({ carrier: code, origin, destination, trips, pallets })),
    ),
  };
}

function playerObstacles(inputs: SettlementInputs): string[] {
  const players = playersOf(inputs);
  const without = (known: { code: string }[]): string[] =>
    players.filter((code) => !known.some((one) => one.code === code));
  const strangers = without(inputs.members);
  const unshared = inputs.rule === "fixed" ? without(inputs.fixedShares) : [];
  if (players.length === 0) return ["No report holds a lane, so there is nothing to price."];
  if (strangers.length > 0) return [`The cost table names ${listOf(strangers)}, not among this period's members.`];
  if (unshared.length > 0) return [`The terms give no fixed share for ${listOf(unshared)}.`];
  const obstacle = ruleObstacle(inputs.rule, inputs.source.kind, players.length, MAX_EXACT_UP_TO);
  return obstacle ? [obstacle] : [];
}

/** Collects a period's inputs as they stand, always in the same order, or says what is still missing. */
export async function gatherInputs(tx: Tx, period: Period): Promise<Gathered> {
  const where = { periodId: period.id };
  const members = await membersOf(tx, period);
  const terms = await termsOn(tx, period.startsOn);
  const table = await tx.costTable.findUnique({ where, select: { members: true, digest: true } });
  const stored = await tx.report.findMany({ where });
  const reportOf = (id: string): Report | undefined => stored.find(({ carrierId }) => carrierId === id);
  const namesIn = (...states: (string | undefined)[]): string =>
    listOf(members.filter(({ id }) => states.includes(reportOf(id)?.status)).map(({ name }) => name));

  const [missing, waiting] = [namesIn(undefined, "draft", "returned"), namesIn("submitted")];
  const obstacles = [
    members.length === 0 && "No carrier is a member on these dates.",
    !terms && "No tariff and rule are in force on the period's first day.",
    missing && `No report has been submitted by ${missing}.`,
    waiting && `Still to approve: ${waiting}.`,
    period.source === "table" && !table && "The table of coalition costs has not been uploaded.",
  ].filter((obstacle): obstacle is string => Boolean(obstacle));
  if (!terms || obstacles.length > 0) return { inputs: null, digest: null, obstacles };

  const lanes = await tx.reportLane.findMany({ where: { report: where }, orderBy: { position: "asc" } });
  const reports = members.flatMap(({ id, code }) => {
    const report = reportOf(id);
    return report ? [{ ...report, code, lanes: lanes.filter((lane) => lane.reportId === report.id) }] : [];
  });
  const { startsOn, endsOn, priceIndex } = toPeriodView(period);
  const { rule, basis, fixedShares, capacity, loadedRate, emptyRate, handlingRate, roadFactor } = terms;
  const inputs: SettlementInputs = {
    period: { startsOn, endsOn },
    currencyDigits: (await getAlliance(tx)).currencyDigits,
    rule,
    basis,
    tariff: { capacity, loadedRate, emptyRate, handlingRate, roadFactor, detourLimit: DETOUR_LIMIT, priceIndex },
    fixedShares,
    members: reports.map(memberInput),
    source: period.source === "table" && table ? { kind: "table", ...table } : await laneSource(tx, reports),
  };
  const late = playerObstacles(inputs);
  if (late.length > 0) return { inputs: null, digest: null, obstacles: late };
  return { inputs, digest: sha256(JSON.stringify(inputs)), obstacles: [] };
}

export async function requireInputs(tx: Tx, period: Period): Promise<Ready> {
  const gathered = await gatherInputs(tx, period);
  if (gathered.inputs) return gathered;
  throw new AppError(
    "conflict",
    "The settlement cannot run yet.",
    gathered.obstacles.map((cause) => ({ cause })),
  );
}

/** Staleness is worked out, not flagged, so that no change to any input can forget to set it. */
export async function isStale(
  tx: Tx,
  period: Period,
  settlement: Pick<Settlement, "status" | "inputsDigest">,
): Promise<boolean> {
  return settlement.status !== "final" && (await gatherInputs(tx, period)).digest !== settlement.inputsDigest;
}
