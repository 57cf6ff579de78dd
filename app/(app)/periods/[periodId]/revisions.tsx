import Link from "next/link";
import type { ReactNode } from "react";
import { Balance } from "@/components/money/balance";
import { signedMoney } from "@/components/money/signed-money";
import { Card } from "@/components/ui/card";
import { Facts } from "@/components/ui/stats";
import { DataTable, type DataColumn } from "@/components/ui/table";
import { Segments } from "@/components/ui/tabs";
import type { Revisions } from "@/lib/server/books/corrections/revisions";
import { type BookLine, type Books, amountDue } from "@/lib/settlement/books";
import { DISPUTABLE_LINES, type DisputableLine } from "@/lib/settlement/disputes";
import type { Formats } from "@/lib/text/format";
import { statementPath } from "@/lib/web/paths";

interface RevisionProps {
  books: Books;
  revisions: Revisions;
  formats: Formats;
}

export function RevisionPicker({
  revisions: { available },
  current,
}: {
  revisions: Revisions;
  current: number;
}): ReactNode {
  if (available.length < 2) return null;
  const tabs = available.map((revision) => ({
    label: revision === 1 ? "Original" : `Revision ${revision}`,
    href: `?revision=${revision}`,
    isCurrent: revision === current,
  }));
  return <Segments label="Revisions" tabs={tabs} />;
}

const KEYS = Object.keys(DISPUTABLE_LINES) as DisputableLine[];

function Differences({ books: { lines }, formats }: Omit<RevisionProps, "revisions">): ReactNode {
  const change = (line: BookLine, key: DisputableLine): string =>
    signedMoney(line[key] - (line.previous?.[key] ?? 0n), formats);
  if (lines.length > 1) {
    const columns = KEYS.map((key): DataColumn<BookLine> => ({
      header: `Change in ${DISPUTABLE_LINES[key].toLowerCase()}`,
      kind: "figure",
      secondary: key !== "balance",
      cell: (line) => change(line, key),
    }));
    return (
      <DataTable
        label="What changed"
        rows={lines}
        rowKey={({ code }) => code}
        columns={[{ header: "Carrier", cell: ({ name }) => name }, ...columns]}
      />
    );
  }
  const [line] = lines;
  return (
    <DataTable
      label="What changed"
      rows={KEYS}
      rowKey={(key) => key}
      columns={[
        { header: "Line", cell: (key) => DISPUTABLE_LINES[key] },
        { header: "Before", kind: "figure", secondary: true, cell: (key) => formats.money(line.previous?.[key] ?? 0n) },
        { header: "Now", kind: "figure", cell: (key) => formats.money(line[key]) },
        { header: "Change", kind: "figure", cell: (key) => change(line, key) },
      ]}
    />
  );
}

/** A correction against the revision before it. */
export function CorrectionCard({ books, revisions: { correction }, formats }: RevisionProps): ReactNode {
  if (!correction) return null;
  const { reason, changes, carriedInto } = correction;
  const later = carriedInto ? `is settled with ${formats.period(carriedInto)}` : "is carried into the next open period";
  const where = books.paysItself ? "has payments of its own" : books.seal ? later : "is settled once this is final";
  return (
    <Card
      title="What changed"
      description={`The original payments stand. The change in balance ${where}; a plus is money to receive.`}
      flush
    >
      <div className="space-y-2 px-4 pb-4 sm:px-5">
        <p className="wrap-anywhere">
          <strong className="font-medium text-slate-900">Reason:</strong> {reason}
        </p>
        <ul className="list-disc pl-5 text-slate-600">
          {changes.map(({ name, text }) => (
            <li key={`${name} ${text}`}>
              {name && `${name}: `}
              {text}
            </li>
          ))}
          {changes.length === 0 && books.lines.length === 1 && (
            <li>Nothing in your own report changed. Every share rests on all the reports.</li>
          )}
        </ul>
      </div>
      <Differences books={books} formats={formats} />
    </Card>
  );
}

/** On a statement: from this period's balance to the amount that is paid. */
export function CarriedInCard({
  books: {
    lines: [line],
  },
  revisions: { carriedIn },
  formats,
}: RevisionProps): ReactNode {
  if (carriedIn.length === 0) return null;
  const balance = (amount: bigint): ReactNode => <Balance own amount={amount} formats={formats} />;
  return (
    <Card
      title="Corrections carried in"
      description="Earlier periods were corrected, and the differences are settled with this one."
    >
      <Facts
        facts={[
          ["This period", balance(line.balance)],
          ...carriedIn.map(({ from, revision, amount }): [string, ReactNode] => [
            `${formats.period(from)}, revision ${revision}`,
            <Link
              key={from.id}
              href={`${statementPath(from.id, line.carrierId)}?revision=${revision}`}
              prefetch={false}
              className="link"
            >
              {balance(amount)}
            </Link>,
          ]),
          Boolean(line.tax) && ["Tax on the invoices", balance(line.tax ?? 0n)],
          ["In all", balance(amountDue(line))],
        ]}
      />
    </Card>
  );
}

export function SealNote({ books: { seal } }: { books: Books }): ReactNode {
  if (!seal) return null;
  return (
    <p className="text-xs wrap-anywhere text-slate-600">
      Sealed by entry {seal.auditEntry} of the audit log, whose hash is{" "}
      <span className="font-mono">{seal.auditHash}</span>. Any later change to these figures, or to the log up to there,
      would show.
    </p>
  );
}
