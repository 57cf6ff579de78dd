import { friendlyFormatIBAN } from "ibantools";
import {
  referenceOf,
  statementNumber,
  type BookLine,
  type BookPayment,
  type Books,
  isCarriedForward,
} from "@/lib/settlement/books";
import { explainPooling } from "@/lib/settlement/pooling";
import { type Formats, listOf } from "@/lib/text/format";
import type { ExportContext } from "../context";
import { othersEstimated } from "../cost-steps";
import { BODY, type Pages, type Stack } from "./pages";
import { statementSteps } from "./steps";
import { COLOURS, STYLES } from "./styles";
import type { PdfColumn } from "./typesetter";

/** One member's statement, and the pages it goes on. */
export interface PdfStatement {
  books: Books;
  line: BookLine;
  context: ExportContext;
  formats: Formats;
  pages: Pages;
}

const INSET = 8;
const AMOUNT_WIDTH = 160;

const INNER: PdfColumn = { x: BODY.x + INSET, width: BODY.width - 2 * INSET };
const TEXT: PdfColumn = { x: INNER.x, width: INNER.width - AMOUNT_WIDTH };
const AMOUNT: PdfColumn = { x: TEXT.x + TEXT.width, width: AMOUNT_WIDTH, align: "right" };
const LEFT: PdfColumn = { x: BODY.x, width: 270 };
const RIGHT: PdfColumn = { x: BODY.x + 280, width: BODY.width - 280, align: "right" };

function writeHead({ books, line, context, formats, pages }: PdfStatement): void {
  const number = statementNumber(books, line.code);
  pages.row([
    [LEFT, [context.allianceName, STYLES.alliance]],
    [
      RIGHT,
      [books.revision > 1 ? "Corrected statement" : "Statement", STYLES.title],
      [number ? `No. ${number}` : "Not numbered until final", STYLES.body],
    ],
  ]);
  pages.gap(10);
  pages.row([[BODY, ["For", STYLES.note], [line.name, STYLES.name], [`Member code ${line.code}`, STYLES.note]]]);
  pages.gap(8);

  const { seal, revision, period, currency } = books;
  const facts = [
    ["Period", formats.period(period)],
    ["Issued", seal ? formats.day(seal.finalisedOn) : "Not yet"],
    isCarriedForward(books) ? ["Revision", String(revision)] : ["Due", seal ? formats.day(seal.dueOn) : "Not yet"],
    ["Currency", currency],
  ];
  const edges = [0, 175, 305, 435, BODY.width + INSET].map((offset) => BODY.x + offset);
  pages.row(
    facts.map(([label, value], index): Stack => {
      const column = { x: edges[index], width: edges[index + 1] - edges[index] - INSET };
      return [column, [label, STYLES.note], [value, STYLES.body]];
    }),
  );
}

function writeWarnings({ books, line, pages }: PdfStatement): void {
  const warnings = [
    books.status !== "final" && "DRAFT: do not pay or book this. The figures can change until the period is final.",
    books.stale && "OUT OF DATE: an input has changed since these figures were computed.",
    books.revision > 1 && `CORRECTION: these figures replace those of revision ${books.revision - 1}.`,
    line.estimated && "ESTIMATE: your report was late, so an estimate stands in for it until it is corrected.",
    othersEstimated(books, line),
  ].filter((warning) => typeof warning === "string");
  if (warnings.length === 0) return;
  pages.gap(10);
  const stack: Stack = [INNER];
  for (const warning of warnings) stack.push([warning, STYLES.warning]);
  pages.row([stack], { padding: 6, fill: COLOURS.warningShade });
}

function writeHeading(pages: Pages, heading: string): void {
  pages.gap(12);
  pages.row([[BODY, [heading, STYLES.heading]]], { padding: 4, rule: COLOURS.ink, keep: 70 });
}

function writeSteps({ books, line, formats, pages }: PdfStatement): void {
  writeHeading(pages, "How it adds up");
  const steps = statementSteps(books, line, formats);
  steps.forEach(({ label, explanation, amount, isResult }, index) => {
    const isLast = index === steps.length - 1;
    const style = isLast ? STYLES.total : isResult ? STYLES.strong : STYLES.body;
    const fill = isLast ? COLOURS.brandShade : isResult ? COLOURS.shade : undefined;
    pages.row(
      [
        [TEXT, [label, style], [explanation, STYLES.note]],
        [AMOUNT, [formats.money(amount), style]],
      ],
      { padding: isLast ? 8 : 5, fill, rule: COLOURS.rule },
    );
  });
}

/** Each name has a line to itself, so that one written from right to left cannot reorder the words around it. */
function writePayment({ books, line, context, formats, pages }: PdfStatement, payment: BookPayment): void {
  const pays = payment.payer === line.code;
  const account = context.bank(payment.payee);
  const party: Stack = [
    { x: TEXT.x, width: 160 },
    [pays ? "You pay" : "You receive from", STYLES.note],
    [pays ? payment.payeeName : payment.payerName, STYLES.strong],
  ];
  const details: Stack = [{ x: TEXT.x + 168, width: 195 }];
  if (account) {
    details.push([`IBAN ${friendlyFormatIBAN(account.iban)}`, STYLES.note]);
    if (account.bic) details.push([`BIC ${account.bic}`, STYLES.note]);
    details.push([account.holder, STYLES.note]);
  } else {
    details.push([pays ? "The payee has entered no IBAN." : "You have entered no IBAN.", STYLES.note]);
  }
  details.push([`Reference ${referenceOf(books, payment.payer, payment.payee)}`, STYLES.note]);
  const amount: Stack = [
    { x: TEXT.x + 365, width: INNER.width - 365, align: "right" },
    [formats.money(payment.amount), STYLES.strong],
  ];
  if (payment.paid >= payment.amount) amount.push(["Paid", STYLES.note]);
  else if (payment.paid > 0n) amount.push([`${formats.money(payment.amount - payment.paid)} still open`, STYLES.note]);
  pages.row([party, details, amount], { padding: 5, rule: COLOURS.rule });
}

function writeNotes({ books, line, context, formats, pages }: PdfStatement): void {
  const { totals, seal, priceIndex } = books;
  const invoiced = books.invoices?.flatMap(({ carrier, number }) => (carrier === line.code ? number : [])) ?? [];
  const notes = [
    invoiced.length > 0
      ? `Costs and shares are net of tax. This statement explains ${listOf(invoiced)}, and is no tax invoice itself.`
      : "Amounts are net of tax. This statement is not a tax invoice.",
    `The alliance planned to save ${formats.money(totals.plannedSavings)} and saved ${formats.money(totals.realisedSavings)}. Price index: ${formats.number(Number(priceIndex))}.`,
    context.pooling && explainPooling(context.pooling, formats),
    seal && `The audit log stood at entry ${seal.auditEntry} when this became final, with the hash`,
    seal && seal.auditHash,
    !pages.isExact && "Characters that the fonts lack are spelled in Latin letters between [square brackets].",
  ];
  const stack: Stack = [BODY];
  for (const note of notes) if (note) stack.push([note, STYLES.note]);
  pages.gap(12);
  pages.row([stack]);
}

/** It shows only this member's payments, so that an admin can hand each statement to its member. */
export function writeStatement(statement: PdfStatement): void {
  const { books, line, pages } = statement;
  writeHead(statement);
  writeWarnings(statement);
  writeSteps(statement);
  const payments = books.payments.filter(({ payer, payee }) => payer === line.code || payee === line.code);
  if (payments.length > 0) writeHeading(pages, "Payments");
  for (const payment of payments) writePayment(statement, payment);
  writeNotes(statement);
  pages.finish();
}
