import { compareCodes } from "@/lib/base/codes";
import { toDay, type Day } from "@/lib/base/dates";
import type { Money } from "@/lib/base/money";
import { notFound, type Actor } from "@/lib/server/core/access";
import { snapshot } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { carrierFilter } from "@/lib/server/core/find-carrier";
import { pageOf, type Page } from "@/lib/server/core/paging";
import { toPeriodView, type PeriodView } from "@/lib/server/periods/find-period";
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
}

/** A member's running account, newest first: what each settlement and correction owes it, and what has been paid. */
export function getAccount(actor: Actor, input: Input): Promise<MemberAccount> {
  return snapshot(async (tx) => {
    const carrierId = await carrierFilter(tx, actor, input.carrier);
    if (!carrierId) throw notFound("account");
    const settlement = { select: { period: true, finalisedAt: true } };
    const lines = await tx.settlementLine.findMany({
      where: { carrierId, settlement: { status: "final", revision: 1 } },
      include: { settlement },
      orderBy: { settlement: { number: "asc" } },
    });
    const adjustments = await tx.adjustment.findMany({
      where: { carrierId },
      include: { settlement },
      orderBy: { settlement: { number: "asc" } },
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
      { period, finalisedAt }: (typeof lines)[0]["settlement"],
    ): Entry => ({
      kind,
      amount,
      day: toDay(finalisedAt ?? period.endsOn),
      period: toPeriodView(period),
    });
    const entries = [
      ...lines.map((line) => booked("settlement", line.balance, line.settlement)),
      ...adjustments.map((adjustment) => booked("correction", adjustment.amount, adjustment.settlement)),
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
    return { carrierId, balance, ...pageOf(rows, input.page) };
  });
}
