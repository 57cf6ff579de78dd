import { describe, expect, it } from "vitest";
import { Matcher } from "@/lib/bank/match";
import { movementsOf } from "@/lib/bank/movements";
import { isReconciled, readStatements } from "@/lib/bank/read-statements";
import { MAX_STATEMENT_BYTES } from "@/lib/bank/types";
import { clearAgainstOpen } from "@/lib/settlement/payments";
import { setOffs } from "@/lib/settlement/set-off";
import { camt, DAY, iban, mt940 } from "../support/bank-files";

const OWN = iban(99);
const read = (text, encoding = "utf8") => readStatements({ name: "bank", bytes: Buffer.from(text, encoding) });
const movements = (...entries) => movementsOf(read(camt(OWN, entries)), "EUR", 2);

describe("a statement", () => {
  const ENTRIES = [
    { amount: "100.50", text: "Payment of LS-20260301-1-A with thanks", account: iban(1) },
    { amount: "-0.50", text: "Fee" },
    { amount: "-100.00", text: "Back", isReversal: true },
  ];

  it("gives the same transfers as camt.053 and as MT940", () => {
    const [xml, swift] = [read(camt(OWN, ENTRIES)), read(mt940(OWN, ENTRIES), "latin1")];
    for (const statements of [xml, swift]) {
      expect(movementsOf(statements, "EUR", 2)).toMatchObject([
        { amount: 10050n, day: DAY, otherAccount: iban(1), text: expect.stringContaining("LS-20260301-1-A") },
        { amount: -50n, isReversal: false },
        { amount: -10000n, isReversal: true },
      ]);
    }
    expect(swift[0].entries[0].transfers[0].otherName).toBe("Müller");
    expect([isReconciled(swift[0]), isReconciled(read(mt940(OWN, ENTRIES, "0,01"))[0])]).toEqual([true, false]);
  });

  it("keeps two transfers that are alike apart, and knows each again in an overlapping statement", () => {
    const keys = movements(ENTRIES[0], ENTRIES[0], ENTRIES[1]).map(({ key }) => key);
    expect(new Set(keys).size).toBe(3);
    expect(movements(ENTRIES[1])[0].key).toBe(keys[2]);
  });

  it.each([
    ["cut off", camt(OWN, ENTRIES).slice(0, 400)],
    ["cut off as MT940", mt940(OWN, ENTRIES).slice(0, 150)],
    ["with a bad amount", camt(OWN, [{ amount: "1e5" }])],
    ["with a bad date", camt(OWN, [{ amount: "1.00", day: "2026-13-45" }])],
    ["of another kind", "<html><body>Log in</body></html>"],
    ["with entities", `<!DOCTYPE d [<!ENTITY a "5.00">]>${camt(OWN, [{ amount: "&a;" }]).replace(/<\?.*\?>/, "")}`],
    ["that is a PDF", "%PDF-1.7"],
    ["that is a list", "date,amount\n2026-01-01,5"],
    ["that is empty", ""],
    ["that is too large", " ".repeat(MAX_STATEMENT_BYTES + 1)],
  ])("is refused when it is one %s", (_, text) => {
    expect(() => read(text)).toThrow(expect.objectContaining({ name: "AppError", code: "invalid" }));
  });
});

describe("matching", () => {
  const item = (id, amount, account, sign = 1n, paid = 0n) => ({
    ...{ id, amount, sign, paid, isSent: false, otherAccount: iban(account), references: [`LS-${id}`] },
  });
  const [MARCH, APRIL, LONGER, OUT] = ["20260301-1-A", "20260401-1-A", "20260301-1-AB", "20260301-1-C"];
  const ITEMS = [item(MARCH, 10000n, 1), item(LONGER, 7000n, 2), item(OUT, 3000n, 3, -1n), item(APRIL, 5000n, 1)];
  const match = (...entries) => {
    const matcher = new Matcher(ITEMS);
    return movements(...entries).map((movement) => {
      const matched = matcher.match(movement);
      matcher.book(matched);
      return [matched.by, ...matched.parts.flatMap(({ id, amount }) => [id, amount]), matched.excess];
    });
  };

  it.each([
    ["a broken reference", { amount: "70.00", text: "ls 2026030 1-1-ab" }, ["reference", LONGER, 7000n, 0n]],
    ["a part payment", { amount: "40.00", text: `LS-${MARCH}` }, ["reference", MARCH, 4000n, 0n]],
    ["too much", { amount: "101.00", text: `LS-${MARCH}` }, ["reference", MARCH, 10000n, 100n]],
    ["less a fee", { amount: "95.00", fee: "5.00", text: `LS-${MARCH}` }, ["reference", MARCH, 10000n, 0n]],
    [
      "two at once",
      { amount: "150.00", text: `LS-${APRIL}, LS-${MARCH}` },
      ["reference", MARCH, 10000n, APRIL, 5000n, 0n],
    ],
    ["account and amount", { amount: "50.00", account: iban(1) }, ["amount", APRIL, 5000n, 0n]],
    ["account and sum", { amount: "150.00", account: iban(1) }, ["amount", MARCH, 10000n, APRIL, 5000n, 0n]],
    ["the account alone", { amount: "1.00", account: iban(2) }, ["account", LONGER, 100n, 0n]],
    ["a debit", { amount: "-30.00", account: iban(3) }, ["amount", OUT, 3000n, 0n]],
    ["the amount alone", { amount: "100.00", account: iban(7) }, [null, 10000n]],
  ])("handles %s", (_, entry, expected) => expect(match(entry)).toEqual([expected]));

  it("takes a batch apart, and a reversal back", () => {
    const parts = [
      { amount: "100.00", text: `LS-${MARCH}` },
      { amount: "70.00", text: `LS-${LONGER}` },
    ];
    expect(match({ amount: "170.00", parts }, { amount: "-70.00", text: `LS-${LONGER}`, isReversal: true })).toEqual([
      ["reference", MARCH, 10000n, 0n],
      ["reference", LONGER, 7000n, 0n],
      ["reference", LONGER, -7000n, 0n],
    ]);
  });
});

it("counts a charge as paid only if it was taken out of the entry", () => {
  const text = camt(OWN, [{ amount: "500.00", fee: "5.00" }]);
  const amountIn = (xml) => movementsOf(read(xml), "EUR", 2)[0].amount;
  const unsaid = text.replace(/<ChrgInclInd>.*?Ind>/, "");
  const ordered = unsaid.replace(
    "<Chrgs>",
    '<AmtDtls><InstdAmt><Amt Ccy="EUR">505.00</Amt></InstdAmt></AmtDtls><Chrgs>',
  );
  expect([text, text.replace("Ind>true", "Ind>false"), unsaid, ordered].map(amountIn)).toEqual([
    50500n,
    50000n,
    50000n,
    50500n,
  ]);
});

it("credits a fee inside a batch to its own transfer, and takes back no more than was really paid", () => {
  const parts = [{ amount: "995.00", fee: "5.00" }, { amount: "500.00" }];
  expect(movements({ amount: "1495.00", parts }).map(({ amount }) => amount)).toEqual([100000n, 50000n]);
  const item = { id: "1", sign: 1n, amount: 1000n, paid: 1000n, setOff: 300n, references: ["LS-20260301-1-A"] };
  const [back] = movements({ amount: "-10.00", text: "LS-20260301-1-A", isReversal: true });
  expect(new Matcher([item]).match(back)).toMatchObject({ parts: [{ amount: -700n }], excess: 300n });
});

it("lets no one pay a member whose gain from a correction is less than its debt", () => {
  const changes = Object.entries({ B: 0n, C: -100n, L: 100n }).map(([code, balance]) => ({ code, balance }));
  expect(clearAgainstOpen(changes, [{ payer: "L", payee: "B", amount: 500n }])).toEqual([
    { payer: "B", payee: "L", amount: 100n },
    { payer: "C", payee: "B", amount: 100n },
  ]);
});

it("sets off only what is open both ways between two parties, and not what is on its way", () => {
  const payment = (payer, payee, amount, more = {}) => ({ payer, payee, amount, paid: 0n, ...more });
  const open = [
    payment("A", "B", 100n, { paid: 10n }),
    payment("B", "A", 50n),
    payment("B", "A", 70n),
    payment("C", "A", 5n),
  ];
  expect(setOffs(open).map(({ amount }) => amount)).toEqual([50n, 40n]);
  expect(setOffs([payment("A", "B", 9n, { sentOn: DAY }), payment("B", "A", 9n)])).toEqual([]);
});
