import type { AllocateOptions } from "@/lib/allocation/calculation";
import type { Allocation, CostTable } from "@/lib/allocation/types";
import { toDecimal, type Money, sum } from "@/lib/base/money";
import { costsFromBytes } from "@/lib/files/cost-bytes";
import { documentsFor, owedBy } from "@/lib/invoices/documents";
import { taxOn } from "@/lib/invoices/tax";
import type { Tx } from "@/lib/server/core/db";
import { STORED_ALLOCATION } from "@/lib/server/core/stored/allocation";
import { STORED_ALONE_TOURS } from "@/lib/server/core/stored/dispatch";
import { STORED_RUN_SETTINGS, STORED_INPUTS } from "@/lib/server/core/stored/inputs";
import { STORED_TOUR_SET } from "@/lib/server/core/stored/tours";
import type { Settlement, SettlementLine } from "@/lib/server/generated/client";
import type { BalanceLine } from "@/lib/settlement/balances";
import { isCarriedForward, amountDue } from "@/lib/settlement/books";
import { nothingToSplit, playersOf, toRequest, type SettlementInputs } from "@/lib/settlement/inputs";
import { CLEARING, type Transfer } from "@/lib/settlement/payments";
import { withRoutedAlone } from "@/lib/settlement/record";
import { arithmeticOf } from "@/lib/settlement/rule-versions";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { WITH_MEMBER, toBookInvoice } from "../invoices/book-invoice";

export interface VerifyOptions extends AllocateOptions {
  /** Prices the lanes again too, where otherwise the stored coalition costs are the starting point. Tours are checked either way. */
  full: boolean;
}

/** The split worked out afresh, or null where only the stored one is to be had. */
async function splitAgain(
  stored: Settlement,
  inputs: SettlementInputs,
  { full, ...options }: VerifyOptions,
): Promise<Allocation | null> {
  const { allocate, splitTours } = arithmeticOf(stored.ruleVersion);
  if (playersOf(inputs).length === 0) return nothingToSplit(inputs.rule).allocation;
  const members = STORED_ALLOCATION.read(stored.allocation).members.map(({ code }) => code);
  const table: CostTable | null = stored.allCosts && { members, costs: costsFromBytes(stored.allCosts) };
  const request = { ...toRequest(inputs, table, STORED_RUN_SETTINGS.read(stored.settings)), compare: [] };
  if (SOURCE_TRAITS[inputs.source.kind].routesOrders)
    return (await splitTours(request, STORED_TOUR_SET.read(stored.tours))).allocation;
  // A run that its time limit cut short would not stop at the same point again.
  if (full && stored.stability !== "unproven") return (await allocate(request, options)).allocation;
  return table && (await allocate({ ...request, source: { kind: "table", table } }, options)).allocation;
}

/** Recomputes one final settlement and names each stored row that differs. False if its split was taken as stored. */
export async function verifySettlement(
  tx: Tx,
  id: string,
  options: VerifyOptions,
  report: (row: string, fault: string) => void,
): Promise<boolean> {
  const stored = await tx.settlement.findUniqueOrThrow({
    where: { id },
    include: {
      lines: { include: { carrier: true } },
      payments: { include: { payer: true, payee: true } },
      adjustments: { include: { carrier: true } },
      invoices: { include: WITH_MEMBER },
    },
  });
  const inputs = STORED_INPUTS.read(stored.inputs);
  const { drawUp } = arithmeticOf(stored.ruleVersion);
  const fresh = await splitAgain(stored, inputs, options);
  const aloneTours = stored.aloneTours === null ? [] : STORED_ALONE_TOURS.read(stored.aloneTours).members;
  const { totals, lines, payments } = drawUp(
    inputs,
    withRoutedAlone(fresh ?? STORED_ALLOCATION.read(stored.allocation), inputs, aloneTours),
  );

  type Rows = [name: string, figures: Record<string, unknown>][];
  const show = (value: unknown): string =>
    typeof value === "bigint" ? toDecimal(value, inputs.currencyDigits) : String(value);
  function compare(table: string, actual: Rows, expected: Rows): void {
    const left = new Map(expected);
    for (const [name, figures] of actual) {
      const wanted = left.get(name);
      if (!left.delete(name)) report(`${table} ${name}`, "should not exist");
      for (const [key, value] of Object.entries(wanted ?? {})) {
        if (figures[key] !== value)
          report(`${table} ${name}`, `has ${key} ${show(figures[key])}, where recomputing gives ${show(value)}`);
      }
    }
    for (const name of left.keys()) report(`${table} ${name}`, "is missing");
  }

  compare("Settlement", [[id, stored]], [[id, totals]]);
  compare(
    "SettlementLine",
    stored.lines.map((line) => [line.carrier.code, line]),
    lines.map(({ code, ...line }) => [code, line]),
  );

  const earlier = await tx.settlementLine.findMany({
    where: { settlement: { periodId: stored.periodId, revision: stored.revision - 1 } },
    include: { carrier: true },
  });
  const before = (code: string): SettlementLine | undefined => earlier.find((line) => line.carrier.code === code);
  const change = ({ code, balance }: BalanceLine): Money => balance - (before(code)?.balance ?? 0n);
  const invoices = stored.invoices.map(toBookInvoice);
  const form = stored.invoiceForm;
  const taxed = (name: string, net: Money): Money | undefined =>
    invoices.filter(({ carrier, type }) => `${type} of ${carrier}` === name).map((invoice) => taxOn(net, invoice))[0];
  compare(
    "Invoice",
    invoices.map(({ type, carrier, net, tax }) => [`${type} of ${carrier}`, { net, tax }]),
    lines.flatMap((line): Rows =>
      (form ? documentsFor(form, line, before(line.code)) : []).map(({ type, net }) => [
        `${type} of ${line.code}`,
        { net, tax: taxed(`${type} of ${line.code}`, net) },
      ]),
    ),
  );

  const made = stored.payments.map(({ payer, payee, amount }) => ({
    payer: payer?.code ?? CLEARING,
    payee: payee?.code ?? CLEARING,
    amount,
  }));
  if (form || stored.paysItself) {
    // Who pays whom went by what was open on the day, so only each member's sum can be worked out again.
    const got = (code: string): Money =>
      sum(made.map(({ payer, payee, amount }) => (payee === code ? amount : payer === code ? -amount : 0n)));
    const tax = (code: string): Money =>
      owedBy(
        invoices.filter(({ carrier }) => carrier === code),
        "tax",
      );
    compare(
      "Payments of",
      lines.map(({ code }) => [code, { sum: got(code) }]),
      lines.map((line) => [
        line.code,
        { sum: amountDue({ ...line, previous: before(line.code), tax: tax(line.code) }) },
      ]),
    );
  } else {
    const named = (transfers: Transfer[]): Rows =>
      transfers.map(({ payer, payee, amount }) => [`${payer} to ${payee}`, { amount }]);
    compare("Payment", named(made), named(payments));
  }

  const changes: Rows = lines.flatMap((line) =>
    isCarriedForward(stored) && change(line) !== 0n ? [[line.code, { amount: change(line) }]] : [],
  );
  compare(
    "Adjustment",
    stored.adjustments.map(({ carrier, amount }) => [carrier.code, { amount }]),
    changes,
  );

  const carried =
    stored.revision > 1
      ? []
      : await tx.adjustment.findMany({ where: { periodId: stored.periodId }, include: { carrier: true } });
  compare(
    "Adjustment carried in for",
    carried.map(({ carrier, settlementId, amount }) => [`${carrier.code} from ${settlementId}`, { amount }]),
    inputs.adjustments.map(({ code, settlementId, amount }) => [
      `${code} from ${settlementId}`,
      { amount: BigInt(amount) },
    ]),
  );
  return fresh !== null;
}
