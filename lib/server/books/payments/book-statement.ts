import type { Matched } from "@/lib/bank/match";
import type { BankMovement } from "@/lib/bank/movements";
import { toDate, addDays, today } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { type Actor, notFound } from "@/lib/server/core/access";
import type { Tx } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { mayTakeBack } from "@/lib/settlement/books";
import { setSentMark } from "./mark-sent";
import {
  type MatchedStatement,
  marksOnly,
  readStatementFile,
  matchStatement,
  digestOfRows,
  FROM_STATEMENT,
  isSure,
} from "./match-statement";
import { addRemittance } from "./remittances";

/** Books one transfer's parts, and returns the ids of the records that it made. A sure match is known to complete what it marks. */
async function bookParts(
  tx: Tx,
  actor: Actor,
  statement: MatchedStatement,
  { day }: BankMovement,
  { parts }: Matched,
  isCompleting: boolean,
): Promise<string[]> {
  const made: string[] = [];
  for (const { id, amount } of parts) {
    const payment = statement.payments.get(id);
    if (!payment) throw notFound("payment");
    if (marksOnly(statement, payment)) {
      if (amount > 0n && (payment.paid += amount) < payment.amount && !isCompleting)
        throw new AppError(
          "conflict",
          `An entry pays only a part of ${payment.reference}, which its payee must record. Leave it out.`,
        );
      await setSentMark(tx, id, amount > 0n ? day : null);
      continue;
    }
    payment.paid += amount;
    if (payment.paid > payment.amount || mayTakeBack(payment) < 0n)
      throw new AppError(
        "conflict",
        `The ticked entries do not fit what is open of ${payment.reference}. Untick one of them.`,
      );
    made.push(
      (await addRemittance(tx, actor, { paymentId: id, amount, paidOn: toDate(day), note: FROM_STATEMENT })).id,
    );
  }
  return made;
}

/**
 * Books the transfers that were ticked as `book KEY`, and those given a payment as `choose KEY`, provided that the
 * preview `seen` still holds. Of the statement, only a digest of each booked transfer is kept. Returns their number.
 */
export async function bookStatement(actor: Actor, input: Input): Promise<number> {
  const statements = await readStatementFile(actor, input);
  return write(actor, "payment.statement_booked", input, async (tx, log) => {
    const statement = await matchStatement(tx, actor, statements);
    if (digestOfRows(statement) !== input.seen)
      throw new AppError(
        "conflict",
        "The file or the payments have changed since the statement was read. Read it again.",
      );
    let transfers = 0;
    for (const row of statement.rows.filter(({ state }) => state !== "booked")) {
      const { movement } = row;
      const chosen = row.by === null && input[`choose ${movement.key}`];
      if (!chosen && !input[`book ${movement.key}`]) continue;
      const matched = chosen ? statement.matcher.match(movement, String(chosen)) : row;
      if (matched.parts.length === 0)
        throw new AppError("conflict", "Nothing is left open of a payment that you chose.");
      if (movement.day > addDays(today(), 1))
        throw new AppError("invalid", `An entry is dated ${movement.day}, which is still to come.`);
      if (chosen) statement.matcher.book(matched);
      await tx.bookedTransfer.create({
        data: {
          key: movement.key,
          remittances: await bookParts(tx, actor, statement, movement, matched, !chosen && isSure(row)),
        },
      });
      transfers++;
    }
    if (transfers === 0) throw new AppError("invalid", "Tick at least one entry to book.");
    return log({ carriers: [{ carrierId: statement.holderId }], transfers }, transfers);
  });
}
