import { compareCodes } from "@/lib/base/codes";
import { toDay, type Day, today } from "@/lib/base/dates";
import { type Money, sum } from "@/lib/base/money";
import { owedBy } from "@/lib/invoices/documents";
import { notFound, type Actor } from "@/lib/server/core/access";
import { snapshot, type Tx } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { carrierFilter } from "@/lib/server/core/find-carrier";
import { pageOf, type Page } from "@/lib/server/core/paging";
import { toPeriodView, type PeriodView } from "@/lib/server/periods/find-period";
import { WITH_MEMBER, toBookInvoice } from "../invoices/book-invoice";
import { partyTo, toBookPayment, WITH_PARTIES } from "./book-payment";

export interface AccountEntry {
  day: Day;
  kind: "settlement" | "correction" | "paid" | "received";
  period: PeriodView;
  counterparty?: string;
  note?: string;
  /** Positive adds to what the member is owed. */
  amount: Money;
  runningBalance: Money;
}

export interface MemberAccount extends Page<AccountEntry> {
  carrierId: string;
  balance: Money;
  /** The part of it that comes from corrections, and that a later period will turn into payments. */
  waiting: Money;
  /** Once the member has left: its periods that are not yet final. */
  leaving: { leftOn: Day; unsettled: PeriodView[] } | null;
}

const NOT_SETTLED = { settlements: { none: { status: "final" } } } as const;

async function leavingOf(tx: Tx, id: string): Promise<MemberAccount["leaving"]> {
  const { joinedOn, leftOn } = await tx.carrier.findUniqueOrThrow({ where: { id } });
  if (!leftOn || toDay(leftOn) >= today()) return null;
  const where = { startsOn: { lte: leftOn }, endsOn: { gte: joinedOn }, ...NOT_SETTLED };
  return {
    leftOn: toDay(leftOn),
    unsettled: (await tx.period.findMany({ where, orderBy: { startsOn: "asc" } })).map(toPeriodView),
  };
}

/** A member's running account, newest first: what each settlement and correction owes it, and what has been paid. */
export function getAccount(actor: Actor, input: Input): Promise<MemberAccount> {
  return snapshot(async (tx) => {
    const carrierId = await carrierFilter(tx, actor, input.carrier);
    if (!carrierId) throw notFound("account");
    const settlement = { select: { period: true, finalisedAt: true } };
    const lines = await tx.settlementLine.findMany({
      where: { carrierId, settlement: { status: "final" } },
      include: {
        settlement: {
          select: { ...settlement.select, revision: true, invoices: { where: { carrierId }, include: WITH_MEMBER } },
        },
      },
      orderBy: { settlement: { number: "asc" } },
    });
    const adjustments = await tx.adjustment.findMany({
      where: { carrierId, OR: [{ periodId: null }, { period: NOT_SETTLED }] },
    });
    const payments = await tx.payment.findMany({
      where: { ...partyTo(carrierId), remittances: { some: {} } },
      include: { ...WITH_PARTIES, settlement },
      orderBy: { id: "asc" },
    });

    type Entry = Omit<AccountEntry, "runningBalance">;
    const booked = (
      kind: Entry["kind"],
      amount: Money,
      { period, finalisedAt }: (typeof payments)[0]["settlement"],
    ): Entry => ({
      kind,
      amount,
      day: toDay(finalisedAt ?? period.endsOn),
      period: toPeriodView(period),
    });
    const billed = new Map<string, Money>();
    const entries = [
      ...lines.flatMap(({ balance, settlement: { revision, invoices, ...from } }) => {
        const amount = balance - (billed.get(from.period.id) ?? 0n) + owedBy(invoices.map(toBookInvoice), "tax");
        billed.set(from.period.id, balance);
        return revision === 1 || amount !== 0n
          ? booked(revision === 1 ? "settlement" : "correction", amount, from)
          : [];
      }),
      ...payments.flatMap((row) => {
        const { payerName, payeeName } = toBookPayment(row);
        const pays = row.payerId === carrierId;
        return row.remittances.map(({ amount, paidOn, note }) => ({
          ...booked(pays ? "paid" : "received", pays ? amount : -amount, row.settlement),
          ...{ day: toDay(paidOn), counterparty: pays ? payeeName : payerName, note },
        }));
      }),
    ].sort((a, b) => compareCodes(a.day, b.day));

    let balance = 0n;
    const rows = entries.map((entry) => ({ ...entry, runningBalance: (balance += entry.amount) })).reverse();
    const waiting = sum(adjustments.map(({ amount }) => amount));
    return { carrierId, balance, waiting, leaving: await leavingOf(tx, carrierId), ...pageOf(rows, input.page) };
  });
}
