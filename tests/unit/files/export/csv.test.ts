import { expect, it } from "vitest";
import { toCsv } from "@/lib/files/export/csv";

const row = (name, separator) =>
  toCsv({ columns: ["name", "amount"], rows: [{ name, amount: { figure: "-1234.50" } }] }, separator);

it("writes UTF-8 with a byte-order mark and CRLF, as Excel needs", () => {
  expect(row("Żubr", "comma")).toBe("\uFEFFname,amount\r\nŻubr,-1234.50\r\n");
});

it("pairs semicolons with a decimal comma", () => {
  expect(row("A, B", "semicolon")).toBe('\uFEFFname;amount\r\n"A, B";-1234,50\r\n');
});

it.each(["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\tx", "\rx", "\nx", "＝1"])("makes the text %j inert", (name) => {
  expect(row(name, "comma")).toContain(`'${name}`);
});

it("keeps text in one cell whichever separator opens it", () => {
  expect(row('x;=1 "q"', "comma")).toContain('"x;=1 ""q"""');
});
