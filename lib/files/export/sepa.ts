import { isSEPACountry } from "ibantools";
import { Document } from "sepa";
import { compareCodes } from "@/lib/base/codes";
import { AppError } from "@/lib/base/errors";
import { toDecimal } from "@/lib/base/money";
import { referenceOf, type Books } from "@/lib/settlement/books";
import type { Transfer } from "@/lib/settlement/payments";
import { listOf } from "@/lib/text/format";
import { MAX_HOLDER_LENGTH, type BankAccount } from "./bank";
import { requireFinal } from "./booking";
import type { ExportContext } from "./context";
import { partyName } from "./parties";
import { digest, fitReference, sepaText } from "./text";

/** 999,999,999.99 euros. */
const MAX_TRANSFER = 99_999_999_999n;

interface Order extends Transfer {
  from: BankAccount;
  to: BankAccount;
}

function transfersToMake(books: Books, { debtor, unpaidOnly }: ExportContext): Transfer[] {
  if (books.revision > 1)
    throw new AppError("conflict", "A correction has nothing to pay. Its differences are paid with a later period.");
  const own = books.payments.filter(({ payer }) => debtor === null || payer === debtor);
  const who = debtor === null ? "There is" : `${partyName(books, debtor)} has`;
  if (own.length === 0) throw new AppError("conflict", `${who} nothing to pay for this period.`);
  const open = own
    .map(({ payer, payee, amount, paid }) => ({ payer, payee, amount: unpaidOnly ? amount - paid : amount }))
    .filter(({ amount }) => amount > 0n);
  if (open.length === 0) throw new AppError("conflict", `${who} nothing left to pay for this period.`);
  if (open.some(({ amount }) => amount > MAX_TRANSFER))
    throw new AppError("invalid", "A SEPA transfer cannot exceed 999,999,999.99 euros.");
  return open.sort((a, b) => compareCodes(a.payer, b.payer) || compareCodes(a.payee, b.payee));
}

function withAccounts(books: Books, transfers: readonly Transfer[], { bank }: ExportContext): Order[] {
  const [missing, outside] = [new Set<string>(), new Set<string>()];
  const accountOf = (party: string): BankAccount | null => {
    const account = bank(party);
    if (!account) missing.add(partyName(books, party));
    else if (!isSEPACountry(account.iban.slice(0, 2))) outside.add(partyName(books, party));
    return account;
  };
  const orders = transfers.flatMap((transfer) => {
    const [from, to] = [accountOf(transfer.payer), accountOf(transfer.payee)];
    return from && to ? [{ ...transfer, from, to }] : [];
  });
  if (missing.size > 0)
    throw new AppError(
      "conflict",
      `No IBAN has been entered for ${listOf([...missing])}. Each member's manager enters its own under Bookkeeping. The admin can too, and enters the clearing account's under Settings.`,
    );
  if (outside.size > 0)
    throw new AppError("conflict", `The IBAN of ${listOf([...outside])} is in a country outside SEPA.`);
  return orders;
}

function holderOf(name: string): string {
  return sepaText(name).slice(0, MAX_HOLDER_LENGTH).trimEnd();
}

/** The writer refuses a BIC from another country than the IBAN's. SEPA routes by the IBAN alone. */
function bicOf({ iban, bic }: BankAccount): string {
  return bic?.slice(4, 6) === iban.slice(0, 2) ? bic : "";
}

/** The writer reads dates in the server's time zone. This one reads there as `moment` does in UTC. */
function asLocal(moment: Date): Date {
  return new Date(moment.toISOString().slice(0, -1));
}

/** The same transfers between the same accounts get the same id, on whichever day the file is made. */
function idOf(books: Books, orders: readonly Order[]): string {
  const content = orders.map(({ payer, payee, amount, from, to }) => [
    payer,
    payee,
    String(amount),
    from.iban,
    to.iban,
  ]);
  return `LS-${digest(JSON.stringify([books.settlementId, content]), 20)}`;
}

/** A credit transfer order, pain.001.001.09, with a batch for each payer. */
export function sepaXml(books: Books, context: ExportContext): string {
  requireFinal(books, "SEPA");
  if (books.currency !== "EUR" || books.currencyDigits !== 2)
    throw new AppError("invalid", `SEPA transfers are in euros, and this alliance settles in ${books.currency}.`);
  const orders = withAccounts(books, transfersToMake(books, context), context);
  const payers = new Map(orders.map(({ payer, from }) => [payer, from]));
  const { startsOn, endsOn } = books.period;

  const document = new Document("pain.001.001.09");
  document.grpHdr.id = idOf(books, orders);
  document.grpHdr.created = asLocal(context.now);
  document.grpHdr.initiatorName =
    holderOf(payers.size === 1 ? orders[0].from.holder : context.allianceName) || "LaneShare";

  for (const [payer, from] of payers) {
    const own = orders.filter((order) => order.payer === payer);
    const batch = document.createPaymentInfo();
    document.addPaymentInfo(batch);
    // Set after adding, which would number it by its place, so that a batch keeps its id in any file that holds it.
    batch.id = `${idOf(books, own)}-B`;
    batch.requestedExecutionDate = asLocal(context.now);
    batch.debtorName = holderOf(from.holder);
    batch.debtorIBAN = from.iban;
    batch.debtorBIC = bicOf(from);

    for (const { payee, amount, to } of own) {
      const reference = referenceOf(books, payer, payee);
      const transfer = batch.createTransaction();
      transfer.end2endId = fitReference(reference, 35);
      transfer.amount = Number(toDecimal(amount, 2));
      transfer.creditorName = holderOf(to.holder);
      transfer.creditorIBAN = to.iban;
      transfer.creditorBIC = bicOf(to);
      transfer.remittanceInfo = sepaText(`${reference} ${startsOn} to ${endsOn} ${context.allianceName}`).slice(0, 140);
      batch.addTransaction(transfer);
    }
  }
  return document.toString();
}
