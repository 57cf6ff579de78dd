import Link from "next/link";
import type { ReactNode } from "react";
import { signedMoney } from "@/components/money/signed-money";
import { Card } from "@/components/ui/card";
import { Pager, queryString, type Query } from "@/components/ui/pager";
import { DataTable } from "@/components/ui/table";
import { abs, sum } from "@/lib/base/money";
import type { MemberAccount, AccountEntry } from "@/lib/server/books/payments/get-account";
import type { AccountTotal } from "@/lib/server/books/payments/list-accounts";
import type { Formats } from "@/lib/text/format";

function describe({ kind, counterparty, amount }: AccountEntry): string {
  if (kind === "paid")
    return amount > 0n ? `Paid to ${counterparty}` : `Record of payment to ${counterparty} taken back`;
  if (kind === "received")
    return amount < 0n ? `Received from ${counterparty}` : `Record of payment from ${counterparty} taken back`;
  return kind === "settlement" ? "Settlement" : "Correction";
}

export function RunningAccount({
  account,
  query,
  formats,
}: {
  account: MemberAccount;
  query: Query;
  formats: Formats;
}): ReactNode {
  const { balance } = account;
  const standing =
    balance === 0n
      ? "All square."
      : `${formats.money(abs(balance))} is still to be ${balance > 0n ? "received" : "paid"}, corrections included.`;
  return (
    <Card title="Running account" description={`${standing} Newest first; a plus is money owed to the carrier.`} flush>
      {account.total > 0 && (
        <DataTable
          label="Running account"
          rows={account.rows}
          rowKey={(_, index) => index}
          columns={[
            {
              header: "Entry",
              cell: (entry) => (
                <>
                  {describe(entry)}{" "}
                  <span className="text-xs wrap-anywhere text-slate-600 max-md:block">
                    {formats.period(entry.period)}
                    <span className="md:hidden"> · {formats.day(entry.day)}</span>
                    {entry.note && ` · ${entry.note}`}
                  </span>
                </>
              ),
            },
            { header: "Date", secondary: true, cell: ({ day }) => formats.day(day) },
            { header: "Amount", kind: "figure", cell: ({ amount }) => signedMoney(amount, formats) },
            {
              header: "Balance",
              kind: "figure",
              cell: ({ runningBalance }) => (
                <span className="font-medium text-slate-900">{signedMoney(runningBalance, formats)}</span>
              ),
            },
          ]}
        />
      )}
      <Pager of={account} query={query} />
    </Card>
  );
}

export function AllAccounts({ accounts, formats }: { accounts: AccountTotal[]; formats: Formats }): ReactNode {
  if (accounts.length === 0) return null;
  return (
    <Card
      title="Running accounts"
      description="A plus is money owed to the member. A minus on the clearing account is money it holds."
      flush
    >
      <DataTable
        label="Running accounts"
        rows={accounts}
        rowKey={({ code, name }) => code ?? `+${name}`}
        columns={[
          {
            header: "Account",
            total: "Total",
            cell: ({ code, name }) =>
              code ? (
                <Link href={queryString({ carrier: code })} prefetch={false} className="link">
                  {name}
                </Link>
              ) : (
                name
              ),
          },
          {
            header: "Balance",
            kind: "figure",
            total: formats.money(sum(accounts.map(({ balance }) => balance))),
            cell: ({ balance }) => signedMoney(balance, formats),
          },
        ]}
      />
    </Card>
  );
}
