import { describe, expect, it } from "vitest";
import type { BankAccount } from "@/lib/files/export/bank";
import type { ExportContext } from "@/lib/files/export/formats";
import type { Books } from "@/lib/settlement/books";
import { CLEARING } from "@/lib/settlement/payments";
import { accountOf, BOOKS, booksOf, CORRECTION, DRAFT, exported, MEMBERS, refusal, textOf } from "./support";

/** The text of every element of a name, in order. */
async function orderOf(books: Books, context: Partial<ExportContext> = {}): Promise<(element: string) => string[]> {
  const xml = textOf(await exported("sepa", books, context));
  return (element) => [...xml.matchAll(new RegExp(`<${element}(?: [^>]*)?>([^<]*)`, "g"))].map((match) => match[1]);
}

function withPaid(paidBy: Record<string, bigint>): Books {
  return { ...BOOKS, payments: BOOKS.payments.map((payment) => ({ ...payment, paid: paidBy[payment.payer] ?? 0n })) };
}

function payeeWith(change: Partial<BankAccount>): Partial<ExportContext> {
  return { debtor: "B", bank: (party) => ({ ...accountOf(party), ...(party === "A" && change) }) };
}

it("orders a credit transfer from the payer's account to the payee's, dated in UTC", async () => {
  const xml = textOf(await exported("sepa", BOOKS, { debtor: "B" }));
  expect(xml).toContain('xmlns="urn:iso:std:iso:20022:tech:xsd:pain.001.001.09"');
  expect(xml).toContain("<CreDtTm>2026-10-06T02:03:04</CreDtTm>");
  expect(xml).toContain("<PmtMtd>TRF</PmtMtd>");
  expect(xml).toContain("<ReqdExctnDt><Dt>2026-10-06</Dt></ReqdExctnDt>");
  expect(xml).toContain(`<Dbtr><Nm>Zubr + Syn</Nm></Dbtr><DbtrAcct><Id><IBAN>${accountOf("B").iban}</IBAN>`);
  expect(xml).toContain(`<Cdtr><Nm>Muller Spedition</Nm></Cdtr><CdtrAcct><Id><IBAN>${accountOf("A").iban}</IBAN>`);
  expect(xml).toContain('<EndToEndId>LS-20260901-1-B-A</EndToEndId></PmtId><Amt><InstdAmt Ccy="EUR">2000.00<');
  expect(xml).not.toContain(accountOf("C").iban);
});

it("gives each payer a batch, under control sums", async () => {
  const all = await orderOf(BOOKS);
  expect(all("CtrlSum")).toEqual(["5500.00", "2000.00", "3500.00"]);
  expect(all("NbOfTxs")).toEqual(["2", "1", "1"]);
});

it("pays out of the clearing account", async () => {
  const all = await orderOf(booksOf(MEMBERS, { clearing: true }), { debtor: CLEARING });
  expect(all("IBAN")).toEqual([accountOf(CLEARING).iban, accountOf("A").iban]);
  expect(all("InstdAmt")).toEqual(["5500.00"]);
});

it("pays only what is outstanding when asked to", async () => {
  const books = withPaid({ B: 200_000n, C: 100_001n });
  expect((await orderOf(books, { unpaidOnly: true }))("InstdAmt")).toEqual(["2499.99"]);
  expect((await orderOf(books))("InstdAmt")).toEqual(["2000.00", "3500.00"]);
});

describe("ids", () => {
  it("stay the same on another day and in another order", async () => {
    const first = await orderOf(BOOKS);
    const again = await orderOf({ ...BOOKS, payments: BOOKS.payments.toReversed() }, { now: new Date("2026-11-01") });
    for (const id of ["MsgId", "PmtInfId", "InstrId", "EndToEndId"]) expect(again(id)).toEqual(first(id));
  });

  it("stay with a batch in whichever file it is", async () => {
    expect((await orderOf(BOOKS, { debtor: "C" }))("PmtInfId")).toEqual([(await orderOf(BOOKS))("PmtInfId")[1]]);
  });

  it("change with the settlement, an amount or an account", async () => {
    const orders = await Promise.all([
      orderOf(BOOKS, { debtor: "B" }),
      orderOf({ ...BOOKS, settlementId: "another" }, { debtor: "B" }),
      orderOf(withPaid({ B: 1n }), { debtor: "B", unpaidOnly: true }),
      orderOf(BOOKS, payeeWith({ iban: accountOf("Z").iban })),
    ]);
    expect(new Set(orders.flatMap((all) => all("MsgId"))).size).toBe(4);
  });
});

it("keeps users' text to SEPA's characters and lengths", async () => {
  const books = booksOf(MEMBERS.map((member) => ({ ...member, code: `${member.code}//<${"щ".repeat(36)}` })));
  const bank = (party: string): BankAccount => ({ ...accountOf(party), holder: `</Nm>${"Щ".repeat(60)}` });
  const all = await orderOf(books, { bank, allianceName: `運輸 "<b>" ${"x".repeat(200)}` });
  for (const [element, longest] of Object.entries({ MsgId: 35, InstrId: 35, EndToEndId: 35, Nm: 70, Ustrd: 140 })) {
    expect(all(element)).not.toEqual([]);
    for (const text of all(element)) expect(text).toMatch(new RegExp(`^[A-Za-z0-9/?:().,+ -]{1,${longest}}$`));
  }
  expect(new Set(all("EndToEndId")).size).toBe(2);
});

it("leaves out a BIC from another country than the IBAN's", async () => {
  expect((await orderOf(BOOKS, payeeWith({})))("BICFI")).toEqual(["MARKDEF1100"]);
  expect((await orderOf(BOOKS, payeeWith({ bic: "BNPAFRPP" })))("BICFI")).toEqual([]);
});

const HUGE = { ...BOOKS, payments: [{ ...BOOKS.payments[0], amount: 10n ** 11n }] };

it.each<[string, Books, Partial<ExportContext>, string]>([
  ["not final", DRAFT, {}, "conflict"],
  ["settles in USD", { ...BOOKS, currency: "USD" }, {}, "invalid"],
  ["Müller Spedition has nothing to pay", BOOKS, { debtor: "A" }, "conflict"],
  ["has nothing left to pay", withPaid({ B: 200_000n }), { debtor: "B", unpaidOnly: true }, "conflict"],
  ["A correction has nothing to pay", CORRECTION, {}, "conflict"],
  ["for Żubr & Syn and Müller Spedition", BOOKS, { debtor: "B", bank: () => null }, "conflict"],
  ["Müller Spedition is in a country outside SEPA", BOOKS, payeeWith({ iban: "SA0380000000608010167519" }), "conflict"],
  ["cannot exceed", HUGE, {}, "invalid"],
])("refuses, saying %j", async (message, books, context, code) => {
  await expect(exported("sepa", books, context)).rejects.toMatchObject(refusal(code, message));
});
