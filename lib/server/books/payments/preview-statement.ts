import type { Matched } from "@/lib/bank/match";
import { abs } from "@/lib/base/money";
import type { Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { snapshot } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { type Formats, formatsFor } from "@/lib/text/format";
import type { FinalPayment } from "./final-payments";
import {
  type StatementRow,
  readStatementFile,
  matchStatement,
  marksOnly,
  isSure,
  digestOfRows,
} from "./match-statement";

export interface PreviewRow {
  key: string;
  day: string;
  amount: string;
  who: string;
  text: string;
  /** What booking it does, in words. Without any, it matched nothing that is open. */
  effects: string[];
  remark: string;
  isTicked: boolean;
  /** For a transfer that matched nothing: the open payments that go its way. */
  direction: "in" | "out";
}

export interface StatementPreview {
  holderName: string;
  /** Goes back with the confirmation. */
  seen: string;
  warnings: string[];
  matched: PreviewRow[];
  unrelated: { rows: PreviewRow[]; total: number };
  booked: number;
  choices: Record<PreviewRow["direction"], [id: string, label: string][]>;
}

const MOST_UNRELATED = 200;

const GROUNDS = {
  reference: "Matched by its reference.",
  amount: "Matched by account and amount.",
  account: "Only the account matches, so check it.",
  choice: "",
};

function remarkOn(
  { movement: { fee, isReversal }, state, by, parts, excess }: StatementRow,
  { money }: Formats,
): string {
  if (by === null) return "";
  if (state === "part")
    return "This is a part of a payment. Until its payee records it, a SEPA file still orders the whole.";
  if (parts.length === 0)
    return "Its payment is already recorded or marked as sent. If this is a second transfer, it was paid twice.";
  return [
    state === "twin"
      ? "The same amount is already recorded for this payment. Tick it only if this is another transfer."
      : GROUNDS[by],
    isReversal && "The bank reversed an entry.",
    !isReversal &&
      parts[0].amount < 0n &&
      "This money went back. Tick it if the payment failed, but not if it refunds an excess.",
    fee > 0n && `A bank kept ${money(fee)} as its fee, which counts as paid.`,
    excess > 0n && `${money(excess)} is more than is open, and is not booked.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** What a bank statement would book. Nothing of it is stored. */
export async function previewStatement(actor: Actor, input: Input): Promise<StatementPreview> {
  const statements = await readStatementFile(actor, input);
  return snapshot(async (tx) => {
    const statement = await matchStatement(tx, actor, statements);
    const { holderId, holderName, rows, payments, warnings } = statement;
    const formats = formatsFor(await getAlliance(tx));
    const name = ({ payerName, payeeName, period }: FinalPayment): string =>
      `${payerName} to ${payeeName}, ${formats.period(period)}`;
    const effect = ({ id, amount }: Matched["parts"][number]): string[] => {
      const payment = payments.get(id);
      if (!payment) return [];
      if (!marksOnly(statement, payment))
        return [`${amount > 0n ? "Records" : "Takes back"} ${formats.money(abs(amount))}: ${name(payment)}`];
      return [`${amount > 0n ? "Marks as sent" : "Marks as not sent"}: ${name(payment)}`];
    };
    const show = (row: StatementRow): PreviewRow => {
      const { key, day, amount, otherName, otherAccount, text, endToEnd } = row.movement;
      return {
        ...{
          key,
          day: formats.day(day),
          amount: formats.money(amount),
          who: otherName || otherAccount,
          text: (text || (endToEnd ?? "")).slice(0, 200),
        },
        ...{
          effects: row.parts.flatMap(effect),
          remark: remarkOn(row, formats),
          isTicked: isSure(row),
          direction: amount > 0n ? "in" : "out",
        },
      };
    };
    const open = [...payments.values()].filter(({ amount, paid }) => paid < amount);
    const choices = (side: "payeeId" | "payerId"): [string, string][] =>
      open
        .filter((one) => one[side] === holderId)
        .map((one) => [one.id, `${name(one)}: ${formats.money(one.amount - one.paid)}`]);
    const fresh = rows.filter(({ state }) => state !== "booked");
    const unrelated = fresh.filter(({ by }) => by === null);
    return {
      ...{ holderName, warnings, seen: digestOfRows(statement), booked: rows.length - fresh.length },
      matched: fresh.filter(({ by }) => by !== null).map(show),
      unrelated: { rows: unrelated.slice(0, MOST_UNRELATED).map(show), total: unrelated.length },
      choices: { in: choices("payeeId"), out: choices("payerId") },
    };
  });
}
