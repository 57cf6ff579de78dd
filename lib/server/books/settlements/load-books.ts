import { byCode, compareCodes } from "@/lib/base/codes";
import { toDay } from "@/lib/base/dates";
import { owedBy } from "@/lib/invoices/documents";
import { isOverseer, type Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import { number, optional, parse, type Input } from "@/lib/server/core/fields";
import { type Settlement, type SettlementLine, Prisma } from "@/lib/server/generated/client";
import { toPeriodView } from "@/lib/server/periods/find-period";
import type { BalanceLine } from "@/lib/settlement/balances";
import type { BookLine, Books, Seal } from "@/lib/settlement/books";
import type { Exchange } from "@/lib/settlement/exchange";
import { WITH_MEMBER, toBookInvoice } from "../invoices/book-invoice";
import { partyTo, toBookPayment, WITH_PARTIES } from "../payments/book-payment";
import { looksStale } from "./staleness";

interface Narrowing {
  /** Keeps that carrier's line and payments alone. A member always gets just its own. */
  carrierId?: string;
  /** Without it, each period's latest. */
  revision?: number;
  /** Members never get drafts. */
  hideDrafts?: boolean;
  /** For a reader that shows less than the whole books. What is not read is left empty. */
  only?: "totals" | "lines";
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

function toSeal({
  number,
  finalisedAt,
  dueOn,
  auditEntry,
  auditHash,
}: Pick<Settlement, "number" | "finalisedAt" | "dueOn" | "auditEntry" | "auditHash">): Seal | null {
  if (!number || !finalisedAt || !dueOn || !auditEntry || !auditHash) return null;
  return { number, finalisedOn: toDay(finalisedAt), dueOn: toDay(dueOn), auditEntry, auditHash };
}

type Revision = Pick<Settlement, "id" | "periodId" | "revision">;

/** Reads the lines of all these settlements at once, and gives a function that picks those of one. */
async function loadLines(
  tx: Tx,
  settlements: Revision[],
  carrierId: string | undefined,
): Promise<(settlement: Revision) => BookLine[]> {
  const lines = await tx.settlementLine.findMany({
    where: { carrierId, settlementId: { in: settlements.map(({ id }) => id) } },
    include: { carrier: { select: { code: true, name: true } } },
  });
  const corrected = settlements
    .filter(({ revision }) => revision > 1)
    .map(({ periodId, revision }) => ({ periodId, revision: revision - 1 }));
  const earlier =
    corrected.length === 0
      ? []
      : await tx.settlement.findMany({
          where: { OR: corrected },
          select: { periodId: true, lines: { where: { carrierId } } },
        });

  return ({ id, periodId }) => {
    const before = earlier.find((one) => one.periodId === periodId)?.lines;
    return lines
      .filter((line) => line.settlementId === id)
      .map((line): BookLine => {
        const { carrierId, carrier, revenue, adjustment, estimated } = line;
        const own = before?.find((one) => one.carrierId === carrierId);
        return {
          ...figuresOf(carrier.code, line),
          ...{ carrierId, name: carrier.name, revenue, adjustment, estimated },
          previous: before ? figuresOf(carrier.code, own) : null,
        };
      })
      .sort(byCode);
  };
}

/** Picked out of the stored inputs, which are too large to load for this. */
async function loadExchanges(
  tx: Tx,
  settlements: Revision[],
): Promise<{ id: string; code: string; exchange: Exchange }[]> {
  return tx.$queryRaw`
    SELECT s.id, member->>'code' AS code, member->'exchange' AS exchange
    FROM "Settlement" s, jsonb_array_elements(s.inputs::jsonb->'members') member
    WHERE s.id = ANY(${settlements.map(({ id }) => id)}) AND member->'exchange' IS NOT NULL
      AND EXISTS (SELECT FROM "ExchangeRate" r WHERE r."periodId" = s."periodId")`;
}

/** The one way in which members' settled figures leave the database, oldest period first. Call it in a `snapshot`. */
export async function loadBooks(
  tx: Tx,
  actor: Actor,
  period: Prisma.PeriodWhereInput,
  narrowing: Narrowing = {},
): Promise<Books[]> {
  const carrierId = isOverseer(actor) ? narrowing.carrierId : (actor.carrierId ?? "");
  const revisions = await tx.settlement.findMany({
    where: {
      period,
      revision: narrowing.revision,
      status: isOverseer(actor) && !narrowing.hideDrafts ? undefined : { not: "draft" },
      lines: carrierId === undefined ? undefined : { some: { carrierId } },
    },
    omit: {
      inputs: true,
      settings: true,
      allocation: true,
      allCosts: true,
      someCosts: true,
      plan: true,
      tours: true,
      aloneTours: true,
    },
    include: { period: true },
    orderBy: [{ period: { startsOn: "asc" } }, { revision: "asc" }],
  });
  const settlements = [...new Map(revisions.map((one) => [one.periodId, one])).values()];
  const { currency, currencyDigits } = await getAlliance(tx);
  const linesOf = narrowing.only === "totals" ? () => [] : await loadLines(tx, settlements, carrierId);
  const payments = narrowing.only
    ? []
    : await tx.payment.findMany({
        where: { settlementId: { in: settlements.map(({ id }) => id) }, ...partyTo(carrierId) },
        include: WITH_PARTIES,
      });

  const invoiced = settlements.filter(({ invoiceForm }) => invoiceForm !== null).map(({ id }) => id);
  const documents =
    narrowing.only === "totals" || invoiced.length === 0
      ? []
      : await tx.invoice.findMany({
          where: { carrierId, settlementId: { in: invoiced } },
          include: WITH_MEMBER,
          orderBy: { sequence: "asc" },
        });
  const exchanges = narrowing.only ? [] : await loadExchanges(tx, settlements);

  const routed = await tx.settlement.findMany({
    where: { id: { in: settlements.map(({ id }) => id) }, tours: { not: Prisma.DbNull } },
    select: { id: true },
  });
  const estimated = await tx.settlementLine.groupBy({
    by: "settlementId",
    where: { settlementId: { in: settlements.map(({ id }) => id) }, estimated: true },
    _count: true,
  });
  const books: Books[] = [];
  for (const settlement of settlements) {
    const { status, revision, rule, basis, standAloneCost, costBorne, plannedSavings, realisedSavings } = settlement;
    const { id, startsOn, endsOn } = toPeriodView(settlement.period);
    const invoices =
      settlement.invoiceForm &&
      documents.filter(({ settlementId }) => settlementId === settlement.id).map(toBookInvoice);
    const completed = (line: BookLine): BookLine => {
      const exchange = exchanges.find((one) => one.id === settlement.id && one.code === line.code)?.exchange;
      const own = invoices?.filter(({ carrier }) => carrier === line.code);
      return { ...line, ...(own && { tax: owedBy(own, "tax") }), ...(exchange && { exchange }) };
    };
    books.push({
      ...(invoices && { invoices }),
      ...(settlement.paysItself && { paysItself: true }),
      ...{ settlementId: settlement.id, status, revision, currency, currencyDigits, rule, basis },
      period: { id, startsOn, endsOn },
      stale: await looksStale(tx, settlement.period, settlement),
      ...(routed.some(({ id }) => id === settlement.id) && { isRouted: true }),
      estimates: estimated.find(({ settlementId }) => settlementId === settlement.id)?._count,
      seal: toSeal(settlement),
      priceIndex: settlement.priceIndex.toFixed(),
      stability: settlement.stability as Books["stability"],
      totals: { standAloneCost, costBorne, plannedSavings, realisedSavings },
      lines: linesOf(settlement).map(completed),
      payments: payments
        .filter(({ settlementId }) => settlementId === settlement.id)
        .map(toBookPayment)
        .sort((a, b) => compareCodes(a.payer, b.payer) || compareCodes(a.payee, b.payee)),
    });
  }
  return books;
}
