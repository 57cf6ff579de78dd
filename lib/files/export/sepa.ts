import { isSEPACountry } from "ibantools";
import { compareCodes } from "@/lib/base/codes";
import { type DayRange, toDay } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { groupBy } from "@/lib/base/group-by";
import { toDecimal, sum } from "@/lib/base/money";
import { EU_COUNTRIES } from "@/lib/invoices/legal-details";
import { type Books, isCarriedForward, referenceOf, stillToSend } from "@/lib/settlement/books";
import type { Transfer } from "@/lib/settlement/payments";
import { listOf } from "@/lib/text/format";
import { type BankAccount, MAX_HOLDER_LENGTH } from "./bank";
import { requireFinal } from "./booking";
import type { ExportContext } from "./context";
import { partyName } from "./parties";
import { sepaText, digest, fitReference } from "./text";
import { toXml } from "./xml";

/** 999,999,999.99 euros. */
const MAX_TRANSFER = 99_999_999_999n;
const SCHEMA = "urn:iso:std:iso:20022:tech:xsd:pain.001.001.09";
/** They have joined since the IBAN library's list was made. */
const LATER_MEMBERS = ["AL", "MD", "ME", "MK", "RS"];
const EEA = [...EU_COUNTRIES, "IS", "LI", "NO"];

export interface SepaTransfer extends Transfer {
  payerName: string;
  payeeName: string;
  reference: string;
  period: DayRange;
}

interface Order extends SepaTransfer {
  from: BankAccount;
  to: BankAccount;
}

type SepaContext = Pick<ExportContext, "allianceName" | "bank" | "now">;

export function isInSepa(iban: string): boolean {
  return isSEPACountry(iban.slice(0, 2)) || LATER_MEMBERS.includes(iban.slice(0, 2));
}

/** With an account outside the EEA, banks must pass on both parties' addresses. */
function needsAddresses({ from, to }: Order): boolean {
  return [from, to].some(({ iban }) => !EEA.includes(iban.slice(0, 2)));
}

function withAccounts(transfers: readonly SepaTransfer[], { bank }: SepaContext): Order[] {
  const [missing, outside, homeless] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const orders = transfers.flatMap((transfer) => {
    const [from, to] = [bank(transfer.payer), bank(transfer.payee)];
    const order = from && to && { ...transfer, from, to };
    for (const [account, name] of [
      [from, transfer.payerName],
      [to, transfer.payeeName],
    ] as const) {
      if (!account) missing.add(name);
      else if (!isInSepa(account.iban)) outside.add(name);
      else if (order && needsAddresses(order) && !account.address) homeless.add(name);
    }
    return order ?? [];
  });
  const where =
    "Each member's manager enters its own under Bookkeeping. The admin can too, and enters the clearing account's under Settings.";
  if (missing.size > 0)
    throw new AppError("conflict", `No IBAN has been entered for ${listOf([...missing])}. ${where}`);
  if (outside.size > 0)
    throw new AppError("conflict", `The IBAN of ${listOf([...outside])} is in a country outside SEPA.`);
  if (homeless.size > 0)
    throw new AppError(
      "conflict",
      `A transfer to or from outside the EEA needs the address of ${listOf([...homeless])}, beside the IBAN. ${where}`,
    );
  return orders;
}

function holderOf(name: string): string {
  return sepaText(name).slice(0, MAX_HOLDER_LENGTH).trimEnd();
}

function partyOf({ holder, address }: BankAccount, withAddress: boolean): object {
  const part = (text: string, longest: number): string | null => sepaText(text).slice(0, longest).trimEnd() || null;
  return {
    Nm: holderOf(holder),
    PstlAdr: withAddress &&
      address && {
        StrtNm: part(address.street, 70),
        PstCd: part(address.postcode, 16),
        TwnNm: part(address.city, 35),
        Ctry: address.country,
      },
  };
}

/** SEPA routes by the IBAN alone, and a BIC from another country is more often a slip than not. */
function agentOf({ iban, bic }: BankAccount): object | null {
  return bic?.slice(4, 6) === iban.slice(0, 2) ? { FinInstnId: { BICFI: bic } } : null;
}

/** The same transfers between the same accounts get the same id, on whichever day the file is made. */
function idOf(subject: string, orders: readonly Order[]): string {
  // An account that has not been saved since release 1 has no address, not even null, and keeps the ids that it had.
  const details = ({ holder, bic, address }: BankAccount): unknown[] =>
    address === undefined ? [] : [holder, bic, address];
  const content = orders.map(({ payer, payee, amount, from, to }) => [
    ...[payer, payee, String(amount), from.iban, to.iban],
    ...[from, to].flatMap(details),
  ]);
  return `LS-${digest(JSON.stringify([subject, content]), 20)}`;
}

function counted(orders: readonly Order[]): object {
  return { NbOfTxs: orders.length, CtrlSum: toDecimal(sum(orders.map(({ amount }) => amount)), 2) };
}

function batchOf(subject: string, orders: Order[], { now, allianceName }: SepaContext): object {
  const [{ from }, id] = [orders[0], `${idOf(subject, orders)}-B`];
  return {
    ...{ PmtInfId: id, PmtMtd: "TRF", BtchBookg: "false", ...counted(orders), PmtTpInf: { SvcLvl: { Cd: "SEPA" } } },
    ReqdExctnDt: { Dt: toDay(now) },
    Dbtr: partyOf(from, orders.some(needsAddresses)),
    DbtrAcct: { Id: { IBAN: from.iban } },
    DbtrAgt: agentOf(from) ?? { FinInstnId: { Othr: { Id: "NOTPROVIDED" } } },
    ChrgBr: "SLEV",
    CdtTrfTxInf: orders.map((order, at) => {
      const { reference, amount, to, period } = order;
      return {
        PmtId: { InstrId: `${id}.${at}`, EndToEndId: fitReference(reference, 35) },
        Amt: { InstdAmt: { "@Ccy": "EUR", "#text": toDecimal(amount, 2) } },
        CdtrAgt: agentOf(to),
        Cdtr: partyOf(to, needsAddresses(order)),
        CdtrAcct: { Id: { IBAN: to.iban } },
        RmtInf: {
          Ustrd: sepaText(`${reference} ${period.startsOn} to ${period.endsOn} ${allianceName}`).slice(0, 140),
        },
      };
    }),
  };
}

/** A credit transfer order, pain.001.001.09, with a batch for each payer. `subject` tells apart orders for the same amounts. */
export function sepaOrder(
  subject: string,
  transfers: readonly SepaTransfer[],
  { currency, currencyDigits }: Pick<Books, "currency" | "currencyDigits">,
  context: SepaContext,
): string {
  if (currency !== "EUR" || currencyDigits !== 2)
    throw new AppError("invalid", `SEPA transfers are in euros, and this alliance settles in ${currency}.`);
  if (transfers.some(({ amount }) => amount > MAX_TRANSFER))
    throw new AppError("invalid", "A SEPA transfer cannot exceed 999,999,999.99 euros.");
  const orders = withAccounts(
    transfers.toSorted((a, b) => compareCodes(a.payer, b.payer) || compareCodes(a.payee, b.payee)),
    context,
  );
  const batches = [...groupBy(orders, ({ payer }) => payer).values()];
  const initiator = holderOf(batches.length === 1 ? orders[0].from.holder : context.allianceName) || "LaneShare";
  return toXml({
    Document: {
      "@xmlns": SCHEMA,
      "@xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
      "@xsi:schemaLocation": `${SCHEMA} pain.001.001.09.xsd`,
      CstmrCdtTrfInitn: {
        GrpHdr: {
          MsgId: idOf(subject, orders),
          CreDtTm: context.now.toISOString().slice(0, 19),
          ...counted(orders),
          InitgPty: { Nm: initiator },
        },
        PmtInf: batches.map((own) => batchOf(subject, own, context)),
      },
    },
  });
}

/** The order for one settlement's payments. */
export function sepaXml(books: Books, context: ExportContext): string {
  const { debtor, unpaidOnly } = context;
  requireFinal(books, "SEPA");
  if (isCarriedForward(books))
    throw new AppError("conflict", "A correction has nothing to pay. Its differences are paid with a later period.");
  const own = books.payments.filter(({ payer }) => debtor === null || payer === debtor);
  const who = debtor === null ? "There is" : `${partyName(books, debtor)} has`;
  if (own.length === 0) throw new AppError("conflict", `${who} nothing to pay for this period.`);
  const open = own
    .map((payment) => ({
      ...{ ...payment, period: books.period, reference: referenceOf(books, payment.payer, payment.payee) },
      amount: unpaidOnly ? stillToSend(payment) : payment.amount,
    }))
    .filter(({ amount }) => amount > 0n);
  if (open.length === 0)
    throw new AppError("conflict", `${who} nothing left to pay for this period that is not marked as sent.`);
  return sepaOrder(books.settlementId, open, books, context);
}
