import fc from "fast-check";
import { extractText } from "unpdf";
import { describe, expect, it } from "vitest";
import type { ExportContext } from "@/lib/files/export/formats";
import { printable, piecesOf, voiceOf } from "@/lib/files/export/pdf/text-pieces";
import type { Books } from "@/lib/settlement/books";
import { AUDIT_HASH, BOOKS, booksOf, CORRECTION, DRAFT, exported, MEMBERS, seenBy } from "./support";

/** Each page's text as a PDF reader finds it. */
async function pagesOf(books: Books, context: Partial<ExportContext> = {}): Promise<string[]> {
  const { text } = await extractText((await exported("pdf", books, context)).content);
  return text.map((page) => page.replace(/\s+/g, " "));
}

function named(name: string): Books {
  return seenBy("A", booksOf(MEMBERS.with(0, { ...MEMBERS[0], name })));
}

function expectInOrder(page: string, parts: string[]): void {
  const literal = (part: string): string => part.replace(/[.*+?()[\]]/g, "\\$&");
  expect(page).toMatch(new RegExp(parts.map(literal).join(".*")));
}

it("walks from stand-alone cost to the payment, in the alliance's locale", async () => {
  const adjusted = MEMBERS.map((member, index) => ({ ...member, adjustment: [300n, -300n, 0n][index] }));
  const pages = await pagesOf(seenBy("B", booksOf(adjusted)), { locale: "de-DE" });
  expect(pages).toHaveLength(1);
  expectInOrder(pages[0], [
    ...["No. 00007-B", "Żubr & Syn", "19.10.2026", "stand-alone cost", "17.500,00 €", "savings", "1.500,00 €"],
    ...["net cost 16.000,00 €", "you bore", "14.000,00 €", "Balance, to your charge", "2.000,00 €"],
    ...["Adjustment, to your charge", "3,00 €", "Amount due: you pay 2.003,00 €", "You pay Müller Spedition"],
    ...["IBAN DE68 1000 0000 0000 0000 65", "LS-20260901-1-B-A", "net of tax", "entry 412", AUDIT_HASH],
  ]);
  expect(pages[0]).not.toMatch(/DRAFT|ESTIMATE|CORRECTION|square brackets/);
});

it("keeps each member's page free of what it may not see", async () => {
  const pages = await pagesOf(BOOKS);
  expect(pages.map((page) => /No\. (\S+)/.exec(page)?.[1])).toEqual(["00007-A", "00007-B", "00007-C"]);
  expect(pages[1]).not.toMatch(/Волга|3,500\.00/);
});

it("marks a draft, and gives it no number", async () => {
  const [page] = await pagesOf(seenBy("A", { ...DRAFT, stale: true }));
  expectInOrder(page, ["Not numbered", "DRAFT: do not pay", "OUT OF DATE"]);
  expect(page).not.toContain("audit log");
});

it("shows what a correction changes, and asks for no payment", async () => {
  const [page] = await pagesOf(seenBy("A", CORRECTION));
  expectInOrder(page, ["CORRECTION", "€5,800.00", "revision 1, in your favour €5,500.00", "in your favour", "€300.00"]);
  expect(page).not.toContain("Amount due");
});

it("marks an estimate and what has been paid", async () => {
  const books = seenBy("A", booksOf(MEMBERS.with(0, { ...MEMBERS[0], estimated: true })));
  const payments = books.payments.map((payment) => ({ ...payment, paid: 200_000n }));
  expectInOrder((await pagesOf({ ...books, payments }))[0], ["ESTIMATE", "€1,500.00 still open", "€2,000.00 Paid"]);
});

it("carries many payments on to further pages", async () => {
  const payers = Array.from({ length: 15 }, (_, index) => ({
    ...MEMBERS[1],
    code: `P${index}`,
    name: `Payer ${index}`,
  }));
  const pages = await pagesOf(seenBy("A", booksOf([{ ...MEMBERS[0], costBorne: 4_450_000n }, ...payers])));
  expect(pages.map((page) => /Statement 00007-A Page (\d)/.exec(page)?.[1])).toEqual(["1", "2"]);
  expect(pages.join().match(/You receive from Payer/g)).toHaveLength(15);
});

it.each([
  ["JPY", 0, "en-GB", "JP¥550,000"],
  ["KWD", 3, "en-GB", "KWD 550.000"],
  ["EUR", 2, "bn-BD", "€5,500.00"],
])("prints %s with %d decimals in %s", async (currency, currencyDigits, locale, due) => {
  const [page] = await pagesOf(seenBy("A", { ...BOOKS, currency, currencyDigits }), { locale });
  expect(page).toContain(`you receive ${due}`);
});

describe("names", () => {
  it.each([
    "Łódź Đường Şişli",
    "Ελληνικές Μεταφορές",
    "Қазақ Їжак",
    "上海运输",
    "臺灣貨櫃",
    "やまと運輸",
    "한빛 물류",
    "ขนส่ง",
  ])("prints %s", async (name) => {
    const [page] = await pagesOf(named(name));
    expect(page).toContain(`For ${name} Member code`);
  });

  it("says so where it has to spell one in Latin letters", async () => {
    expectInOrder((await pagesOf(named("თბილისი Cargo")))[0], ["[tbilisi] Cargo", "square brackets"]);
  });

  it.each([
    ["شركة النقل (٢٤) LLC", ["LLC", " ", "(", "٢", "٤", ")", " ", "النقل", " ", "شركة"]],
    ["Fast הובלות צפון 24", ["Fast ", "24", " ", "צפון", " ", "הובלות"]],
  ])("sets %s in reading order", (name, runs) => {
    expect(piecesOf(name, voiceOf(name, 400, "en")).map(({ text }) => text)).toEqual(runs);
  });

  it("ignores hidden marks that would turn text round", () => {
    expect(printable("Pay \u202E001\u202C\nLtd")).toEqual({ text: "Pay 001 Ltd", isExact: true });
  });

  it("never sets a missing glyph, whatever the text", () => {
    const unit = fc.oneof(fc.integer({ min: 0, max: 0x31ff }), fc.constantFrom(0x20, 0x301, 0x627, 0x5d0, 0x1f69a));
    const property = fc.property(fc.array(unit, { maxLength: 12 }), (points) => {
      const { text } = printable(String.fromCodePoint(...points));
      for (const run of piecesOf(text, voiceOf(text, 600, "en")))
        expect(run.font.layout(run.text).glyphs.map(({ id }) => id)).not.toContain(0);
    });
    fc.assert(property, { seed: 5, numRuns: 200 });
  });
});
