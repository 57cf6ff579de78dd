import { byCode, compareCodes } from "@/lib/codes";
import type { Books } from "@/lib/files/export/books";
import { isOverseer, type Actor } from "../access";
import { getAlliance } from "../alliance/get-alliance";
import type { Tx } from "../db";
import type { Prisma } from "../generated/client";
import { toPeriodView } from "../periods/find-period";
import { isStale } from "./gather-inputs";

/**
 * The one query through which members' figures leave the database, oldest period first.
 * `carrierId` narrows it to that carrier's line and payments; a member always gets just its own, and no drafts.
 */
export async function loadBooks(
  tx: Tx,
  actor: Actor,
  period: Prisma.PeriodWhereInput,
  carrierId?: string,
): Promise<Books[]> {
  const only = isOverseer(actor) ? carrierId : (actor.carrierId ?? "");
  const settlements = await tx.settlement.findMany({
    where: {
      period,
      status: isOverseer(actor) ? undefined : { not: "draft" },
      lines: only === undefined ? undefined : { some: { carrierId: only } },
    },
    omit: { inputs: true, allocation: true, allCosts: true, someCosts: true },
    include: {
      period: true,
      lines: { where: { carrierId: only }, include: { carrier: true } },
      payments: {
        where: only === undefined ? {} : { OR: [{ payerId: only }, { payeeId: only }] },
        include: { payer: true, payee: true },
      },
    },
    orderBy: { period: { startsOn: "asc" } },
  });
  const { currency, currencyDigits } = await getAlliance(tx);

  const books: Books[] = [];
  for (const settlement of settlements) {
    const { status, revision, rule, basis, standAloneCost, costBorne, plannedSavings, realisedSavings } = settlement;
    const { id, startsOn, endsOn } = toPeriodView(settlement.period);
    const lines = settlement.lines.map(({ carrier, carrierId, standAloneCost, plannedShare, share, ...line }) => {
      const { netCost, costBorne, balance, revenue } = line;
      const { code, name } = carrier;
      return { carrierId, code, name, standAloneCost, plannedShare, share, netCost, costBorne, balance, revenue };
    });
    const payments = settlement.payments.map(({ payer, payee, amount }) => ({
      payer: payer.code,
      payerName: payer.name,
      payee: payee.code,
      payeeName: payee.name,
      amount,
    }));
    books.push({
      ...{ status, revision, currency, currencyDigits, rule, basis },
      period: { id, startsOn, endsOn },
      stale: await isStale(tx, settlement.period, settlement),
      priceIndex: settlement.priceIndex.toFixed(),
      stability: settlement.stability as Books["stability"],
      totals: { standAloneCost, costBorne, plannedSavings, realisedSavings },
      lines: lines.sort(byCode),
      payments: payments.sort((a, b) => compareCodes(a.payer, b.payer) || compareCodes(a.payee, b.payee)),
    });
  }
  return books;
}
