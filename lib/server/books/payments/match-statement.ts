import { type Matched, Matcher, type OpenItem } from "@/lib/bank/match";
import { type BankMovement, movementsOf } from "@/lib/bank/movements";
import { readStatements, isReconciled } from "@/lib/bank/read-statements";
import type { BankStatement } from "@/lib/bank/types";
import { toDay, addDays } from "@/lib/base/dates";
import { digestOf } from "@/lib/base/digest";
import { groupBy } from "@/lib/base/group-by";
import { abs } from "@/lib/base/money";
import type { BankAccount } from "@/lib/files/export/bank";
import { fitReference } from "@/lib/files/export/text";
import { invoiceNumber } from "@/lib/invoices/documents";
import { type Actor, requireRole, ownCarrierId } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { toInputFile, requireFile } from "@/lib/server/core/upload";
import type { Remittance } from "@/lib/server/generated/client";
import { CLEARING } from "@/lib/settlement/payments";
import { CLEARING_NAME } from "./book-payment";
import { type FinalPayment, loadBankAccounts, finalPayments } from "./final-payments";

/** What one transfer on a statement would book. Positive parts pay, and negative ones take back. */
export interface StatementRow extends Matched {
  movement: BankMovement;
  /**
   * `booked`: from an earlier upload. `twin`: a record of the same amount may be this transfer. `part`: a member's own
   * transfer of less than is open. `unsure`: it is not known whose account this is.
   */
  state: "new" | "booked" | "twin" | "part" | "unsure";
}

export interface MatchedStatement {
  /** Whose account it is: a carrier, or with null the clearing account. */
  holderId: string | null;
  holderName: string;
  payments: Map<string, FinalPayment>;
  rows: StatementRow[];
  warnings: string[];
  /** Matches with a payment that the user chose, after all of the above. */
  matcher: Matcher;
}

export const FROM_STATEMENT = "From a bank statement";
/** Two statements may date one transfer this far apart. A record by hand may bear any date. */
const TWIN_DAYS = 4;

/** German statements often give a bank code and an account number in place of the IBAN. */
function isAccount(stated: string, iban: string): boolean {
  const [, bank, number = ""] = /^(\d{8})\/(\d{1,10})(?:[A-Z]{3})?$/.exec(stated) ?? [];
  return stated.includes(iban) || iban.slice(4) === `${bank}${number.padStart(10, "0")}`;
}

/** A member's own debit is no proof that the money arrived, so it only marks a payment as sent. */
export function marksOnly({ holderId }: Pick<MatchedStatement, "holderId">, { payerId }: FinalPayment): boolean {
  return holderId !== null && payerId === holderId;
}

/** Money that goes back without being a reversal may be the refund of a payment that was made twice. */
export function isSure({ state, by, parts, movement }: StatementRow): boolean {
  return state === "new" && by !== "account" && parts.length > 0 && (movement.isReversal || parts[0].amount > 0n);
}

export async function readStatementFile(actor: Actor, input: Input): Promise<BankStatement[]> {
  requireRole(actor, "admin", "manager");
  return readStatements(await toInputFile(requireFile(input, "file")));
}

async function openItems(
  tx: Tx,
  holderId: string | null,
  payments: FinalPayment[],
  accounts: Map<string, BankAccount | null>,
): Promise<OpenItem[]> {
  const invoices = await tx.invoice.findMany({
    where: { carrierId: holderId ?? undefined },
    select: { sequence: true, settlementId: true, carrierId: true },
  });
  const numbers = groupBy(invoices, ({ settlementId, carrierId }) => `${settlementId} ${carrierId}`);
  return payments.map((payment) => {
    const { id, amount, paid, setOff, reference, sentOn, settlementId, payerId, payeeId } = payment;
    const gets = payeeId === holderId;
    const own = numbers.get(`${settlementId} ${payerId ?? payeeId}`) ?? [];
    return {
      ...{ id, amount, setOff, sign: gets ? 1n : -1n, isSent: sentOn !== undefined },
      paid: sentOn && marksOnly({ holderId }, payment) ? amount : paid,
      references: [reference, fitReference(reference, 35), ...own.map(({ sequence }) => invoiceNumber(sequence))],
      otherAccount: accounts.get(gets ? payment.payer : payment.payee)?.iban ?? null,
    };
  });
}

/** A manager's statement is of its own account. The admin's is of the member whose IBAN it bears, or else of the clearing account. */
export async function matchStatement(tx: Tx, actor: Actor, statements: BankStatement[]): Promise<MatchedStatement> {
  const [{ currency, currencyDigits }, accounts] = [await getAlliance(tx), await loadBankAccounts(tx)];
  const isOn = (party: string): boolean => {
    const iban = accounts.get(party)?.iban;
    return iban !== undefined && statements.some(({ account }) => isAccount(account, iban));
  };
  const carriers = await tx.carrier.findMany({ where: { id: ownCarrierId(actor) } });
  const holder = actor.carrierId ? carriers[0] : isOn(CLEARING) ? undefined : carriers.find(({ code }) => isOn(code));
  const [holderId, holderName] = [holder?.id ?? null, holder?.name ?? CLEARING_NAME];

  const payments = await finalPayments(tx, { OR: [{ payerId: holderId }, { payeeId: holderId }] });
  const byId = new Map(payments.map((payment) => [payment.id, payment]));
  const isUnsure = !holder && !isOn(CLEARING);
  const matcher = new Matcher(await openItems(tx, holderId, payments, accounts));
  // Two parties may each upload one file, so a key is the holder's own.
  const movements = movementsOf(statements, currency, currencyDigits).map((one) => ({
    ...one,
    key: digestOf([holderId, one.key]),
  }));
  const booked = await tx.bookedTransfer.findMany({ where: { key: { in: movements.map(({ key }) => key) } } });
  const [keys, claimed] = [
    new Set(booked.map(({ key }) => key)),
    new Set(booked.flatMap(({ remittances }) => remittances)),
  ];
  const records = await tx.remittance.findMany({
    where: { payment: { OR: [{ payerId: holderId }, { payeeId: holderId }] } },
  });
  const recordsOf = groupBy(records, ({ paymentId }) => paymentId);

  const rows = movements.map((movement): StatementRow => {
    if (keys.has(movement.key)) return { movement, state: "booked", by: null, parts: [], excess: 0n };
    const matched = matcher.match(movement);
    const isNear = ({ paidOn }: Remittance): boolean =>
      toDay(paidOn) >= addDays(movement.day, -TWIN_DAYS) && toDay(paidOn) <= addDays(movement.day, TWIN_DAYS);
    const twin = matched.parts
      .flatMap(({ id, amount }) =>
        (recordsOf.get(id) ?? []).filter(
          (one) => one.amount * amount > 0n && [abs(amount), abs(movement.amount)].includes(abs(one.amount)),
        ),
      )
      .find((one) => !claimed.has(one.id) && !one.isSetOff && (one.note !== FROM_STATEMENT || isNear(one)));
    if (twin) claimed.add(twin.id);
    const row: StatementRow = { ...matched, movement, state: twin ? "twin" : isUnsure ? "unsure" : "new" };
    if (!isSure(row)) return row;
    matcher.book(row);
    const parts = row.parts.filter(
      ({ id, amount }) => amount < 0n || byId.get(id)?.payeeId === holderId || holderId === null || matcher.isPaid(id),
    );
    return { ...row, parts, state: parts.length > 0 ? "new" : "part" };
  });
  const foreign = statements.flatMap(({ entries }) => entries).filter((entry) => entry.currency !== currency).length;
  const warnings = [
    !isOn(holder?.code ?? CLEARING) &&
      `The statement does not bear the IBAN that is saved for ${holderName}. Check that it is the right one.`,
    !statements.every(isReconciled) && "Its entries do not add up to its closing balance, so some may be missing.",
    foreign > 0 && `Entries in another currency than ${currency} were left out: ${foreign}.`,
  ].filter((warning) => warning !== false);
  return {
    holderId,
    holderName,
    rows,
    matcher,
    warnings,
    payments: byId,
  };
}

/** Changes whenever the rows would book something else. */
export function digestOfRows({ rows }: MatchedStatement): string {
  return digestOf(rows.map(({ movement, state, by, parts }) => [movement.key, state, by, parts]));
}
