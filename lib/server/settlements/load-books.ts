import { byCode, compareCodes } from "@/lib/codes";
import { toDay } from "@/lib/dates";
import type { BookLine, Books, Seal } from "@/lib/files/export/books";
import type { BalanceLine } from "@/lib/settlement/balances";
import { isOverseer, type Actor } from "../access";
import { getAlliance } from "../alliance/get-alliance";
import type { Tx } from "../db";
import { number, optional, parse, type Input } from "../fields";
import type { Prisma, Settlement, SettlementLine } from "../generated/client";
import { partyTo, toBookPayment, WITH_PARTIES } from "../payments/book-payment";
import { toPeriodView } from "../periods/find-period";
import { isStale } from "./gather-inputs";

interface Narrowing {
  /** Keeps that carrier's line and payments alone. A member always gets just its own. */
  carrierId?: string;
  /** Without it, each period's latest. */
  revision?: number;
  /** Members never get drafts. */
  hideDrafts?: boolean;
}

export function revisionOf(input: Input): number | undefined {
  return (
    parse({ revision: optional(number("The revision", { digits: 0, min: 1, max: 10_000 })) }, input).revision ??
    undefined
  );
}

function figuresOf(code: string, line: SettlementLine | undefined): BalanceLine {
  const { standAloneCost = 0n, plannedShare = 0n, share = 0n, netCost = 0n, costBorne = 0n, balance = 0n } = line ?? {};
  return { code, standAloneCost, plannedShare, share, netCost, costBorne, balance };
}

function sealOf({
  number,
  finalisedAt,
  dueOn,
  auditEntry,
  auditHash,
}: Pick<Settlement, "number" | "finalisedAt" | "dueOn" | "auditEntry" | "auditHash">): Seal | null {
  if (!number || !finalisedAt || !dueOn || !auditEntry || !auditHash) return null;
  return { number, finalisedOn: toDay(finalisedAt), dueOn: toDay(dueOn), auditEntry, auditHash };
}

/** The one query through which members' settled figures leave the database, oldest period first. */
export async function loadBooks(
  tx: Tx,
  actor: Actor,
  period: Prisma.PeriodWhereInput,
  narrowing: Narrowing = {},
): Promise<Books[]> {
  const only = isOverseer(actor) ? narrowing.carrierId : (actor.carrierId ?? "");
  const settlements = await tx.settlement.findMany({
    where: {
      period,
      revision: narrowing.revision,
      status: isOverseer(actor) && !narrowing.hideDrafts ? undefined : { not: "draft" },
      lines: only === undefined ? undefined : { some: { carrierId: only } },
    },
    omit: { inputs: true, allocation: true, allCosts: true, someCosts: true, plan: true },
    include: {
      period: true,
      lines: { where: { carrierId: only }, include: { carrier: { select: { code: true, name: true } } } },
      payments: { where: partyTo(only), include: WITH_PARTIES },
    },
    orderBy: [{ period: { startsOn: "asc" } }, { revision: "asc" }],
  });
  const { currency, currencyDigits } = await getAlliance(tx);

  const books: Books[] = [];
  for (const settlement of new Map(settlements.map((one) => [one.periodId, one])).values()) {
    const { status, revision, rule, basis, standAloneCost, costBorne, plannedSavings, realisedSavings } = settlement;
    const { id, startsOn, endsOn } = toPeriodView(settlement.period);
    const earlier =
      revision > 1 &&
      (await tx.settlementLine.findMany({
        where: { carrierId: only, settlement: { periodId: id, revision: revision - 1 } },
      }));
    const lines = settlement.lines.map((line): BookLine => {
      const { carrierId, carrier, revenue, adjustment, estimated } = line;
      const previous = earlier
        ? figuresOf(
            carrier.code,
            earlier.find((one) => one.carrierId === carrierId),
          )
        : null;
      return {
        ...figuresOf(carrier.code, line),
        carrierId,
        name: carrier.name,
        revenue,
        adjustment,
        estimated,
        previous,
      };
    });
    books.push({
      ...{ settlementId: settlement.id, status, revision, currency, currencyDigits, rule, basis },
      period: { id, startsOn, endsOn },
      stale: await isStale(tx, settlement.period, settlement),
      seal: sealOf(settlement),
      priceIndex: settlement.priceIndex.toFixed(),
      stability: settlement.stability as Books["stability"],
      totals: { standAloneCost, costBorne, plannedSavings, realisedSavings },
      lines: lines.sort(byCode),
      payments: settlement.payments
        .map(toBookPayment)
        .sort((a, b) => compareCodes(a.payer, b.payer) || compareCodes(a.payee, b.payee)),
    });
  }
  return books;
}
