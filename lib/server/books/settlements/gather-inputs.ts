import { MAX_EXACT_UP_TO, ruleObstacle } from "@/lib/allocation/limits";
import { compareCodes } from "@/lib/base/codes";
import { digestOf } from "@/lib/base/digest";
import { AppError, oneStop } from "@/lib/base/errors";
import { settingsOf } from "@/lib/server/core/alliance/get-settings";
import type { Tx } from "@/lib/server/core/db";
import type { Carrier, Period } from "@/lib/server/generated/client";
import { membersOf } from "@/lib/server/network/carriers/membership";
import { termsOn, pricesOf } from "@/lib/server/network/terms/terms-view";
import { toPeriodView } from "@/lib/server/periods/find-period";
import { recordObstacles } from "@/lib/server/periods/record/fill-reports";
import { exchangeOf, periodRates } from "@/lib/server/periods/reports/report-currency";
import { tourActivityOf } from "@/lib/settlement/cost-report";
import { playersOf, type SettlementInputs } from "@/lib/settlement/inputs";
import { sourceOf } from "@/lib/settlement/sources";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { listOf } from "@/lib/text/format";
import { findEstimates, type MemberFigures } from "../approvals/estimates";
import { GATHERERS } from "../sources";
import { gatherAloneSetting } from "../sources/alone-setting";

export interface Ready {
  inputs: SettlementInputs;
  digest: string;
}

/** The obstacles name members, so they are for overseers' eyes only. */
export type Gathered = (Ready & { obstacles: [] }) | { inputs: null; digest: null; obstacles: string[] };

function playerObstacles(inputs: SettlementInputs): string[] {
  const players = playersOf(inputs);
  const without = (known: { code: string }[]): string[] =>
    players.filter((code) => !known.some((one) => one.code === code));
  const strangers = without(inputs.members);
  const unshared = inputs.rule === "fixed" ? without(inputs.fixedShares) : [];
  if (players.length === 0) {
    const hasSpent = inputs.members.some(
      ({ reportedCost, activity, tourActivity }) =>
        reportedCost !== "0" || Object.values({ ...activity, ...tourActivity }).some(Boolean),
    );
    const freight = SOURCE_TRAITS[inputs.source.kind].routesOrders ? "an order" : "a lane";
    return hasSpent ? [`No report holds ${freight}, so there is no freight to set the reported costs against.`] : [];
  }
  if (strangers.length > 0) return [`The cost table names ${listOf(strangers)}, not among this period's members.`];
  if (unshared.length > 0) return [`The terms give no fixed share for ${listOf(unshared)}.`];
  const obstacle = ruleObstacle(inputs.rule, inputs.source.kind, players.length, MAX_EXACT_UP_TO);
  return obstacle ? [obstacle] : sourceOf(inputs.source).faults(inputs.source, inputs);
}

/** The next revision's number, and what it has to settle besides the members' own figures. */
async function carriedOver(
  tx: Tx,
  periodId: string,
  members: Carrier[],
): Promise<Pick<SettlementInputs, "revision" | "adjustments" | "dropped">> {
  const last = await tx.settlement.findFirst({
    where: { periodId, status: "final" },
    orderBy: { revision: "desc" },
    select: { revision: true, lines: { include: { carrier: true } } },
  });
  if (last) {
    const gone = last.lines.filter(
      (line) => line.standAloneCost + line.costBorne > 0n && !members.some(({ id }) => id === line.carrierId),
    );
    return {
      revision: last.revision + 1,
      adjustments: [],
      dropped: gone.map(({ carrier }) => carrier.code).sort(compareCodes),
    };
  }
  const rows = await tx.adjustment.findMany({
    where: { periodId },
    include: { carrier: true },
    orderBy: [{ settlementId: "asc" }, { carrierId: "asc" }],
  });
  const adjustments = rows.map(({ settlementId, carrier, amount }) => ({
    settlementId,
    code: carrier.code,
    amount: String(amount),
  }));
  return { revision: 1, adjustments, dropped: [] };
}

/** Collects a period's inputs as they stand, always in the same order, or says what is still missing. */
export async function gatherInputs(tx: Tx, period: Period): Promise<Gathered> {
  const where = { periodId: period.id };
  const members = await membersOf(tx, period);
  const terms = await termsOn(tx, period.startsOn);
  const gatherer = GATHERERS[period.source];
  const reports = new Map((await tx.report.findMany({ where })).map((report) => [report.carrierId, report]));
  const carried = await carriedOver(tx, period.id, members);
  const estimates = await findEstimates(tx, period);
  // An estimate gives way as soon as the real report is in, so that no draft is made without it.
  const stateOf = (id: string): string => {
    const status = reports.get(id)?.status;
    return status === "approved" || status === "submitted" ? status : estimates.has(id) ? "estimated" : "missing";
  };
  const namesIn = (state: string): string =>
    listOf(members.filter(({ id }) => stateOf(id) === state).map(({ name }) => name));

  const onRecord = terms?.basis === "record";
  const [missing, waiting] = [namesIn("missing"), namesIn("submitted")];
  const rates = await periodRates(tx, period.id);
  const unrated = [...reports.values()].flatMap((report) => {
    const exchange = stateOf(report.carrierId) === "approved" && exchangeOf(report, rates);
    return exchange && exchange.rate === "" ? exchange.currency : [];
  });
  const obstacles = [
    unrated.length > 0 && `No exchange rate is set for ${listOf([...new Set(unrated)].sort())}.`,
    members.length + carried.adjustments.length === 0 && "No carrier is a member on these dates.",
    !terms && "No tariff and rule are in force on the period's first day.",
    ...(onRecord
      ? await recordObstacles(tx, period)
      : [missing && `No report has been submitted by ${missing}.`, waiting && `Still to approve: ${waiting}.`]),
    ...members.map(({ id }) => {
      const estimate = estimates.get(id);
      return stateOf(id) === "estimated" && estimate && "obstacle" in estimate && estimate.obstacle;
    }),
    ...(await gatherer.obstacles(tx, period)),
  ].flatMap((obstacle) => (obstacle ? oneStop(obstacle) : []));
  if (!terms || obstacles.length > 0) return { inputs: null, digest: null, obstacles };

  const figuresOfReport = await gatherer.readReports(tx, period);
  const parts = members.flatMap((carrier): MemberFigures[] => {
    const [report, estimate] = [reports.get(carrier.id), estimates.get(carrier.id)];
    if (report?.status === "approved") {
      const figures = figuresOfReport(carrier, report);
      const exchange = exchangeOf(report, rates);
      const more = { ...(onRecord && { tourActivity: tourActivityOf(report) }), ...(exchange && { exchange }) };
      return [{ ...figures, member: { ...figures.member, ...more } }];
    }
    return estimate && "member" in estimate ? [estimate] : [];
  });
  const { startsOn, endsOn } = toPeriodView(period);
  const lanes = parts.flatMap((part) => part.lanes);
  const orders = parts.flatMap((part) => part.orders ?? []);
  const { currencyDigits, paymentRoute, units } = await settingsOf(tx);
  const inputs: SettlementInputs = {
    ...{ paymentRoute, rule: terms.rule, basis: terms.basis, fixedShares: terms.fixedShares },
    ...carried,
    period: { startsOn, endsOn },
    ...pricesOf(terms, period, { units, currencyDigits }),
    members: parts.map((part) => part.member),
    source: await gatherer.gather(tx, { period, revision: carried.revision, members, lanes, orders }),
  };
  if (onRecord && inputs.source.kind === "lanes")
    inputs.alone = await gatherAloneSetting(
      tx,
      { period, members, revision: carried.revision },
      inputs.source.terminals,
    );
  const late = playerObstacles(inputs);
  if (late.length > 0) return { inputs: null, digest: null, obstacles: late };
  return { inputs, digest: digestOf(inputs), obstacles: [] };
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
