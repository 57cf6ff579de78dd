import type { Day } from "@/lib/base/dates";
import { parseDate } from "@/lib/files/read/dates";
import { Faults } from "@/lib/files/read/faults";
import { type BankTransfer, statementAmount, type BankEntry, type BankStatement } from "./types";

interface Tagged {
  tag: string;
  lines: string[];
  row: number;
}

const ENTRY = /^(\d{6})(\d{4})?(R?)([CD])[A-Z]?(\d+,\d*)[A-Z].{3}(.*?)(?:\/\/(.*))?$/;
const BALANCE = /^([CD])\d{6}([A-Z]{3})(\d+,\d*)$/;
const IBAN = /\b[A-Z]{2}\d{2}[A-Z0-9]{11,30}\b/;

function tagsOf(text: string): Tagged[] {
  const tags: Tagged[] = [];
  for (const [at, line] of text.split("\n").entries()) {
    const [, tag, rest] = /^(?:.*\{4:)?:(\d{2}[A-Z]?):(.*)$/.exec(line) ?? [];
    if (tag) tags.push({ tag, lines: [rest], row: at + 1 });
    else if (!/^-(?:\}.*)?\s*$/.test(line)) tags.at(-1)?.lines.push(line);
  }
  return tags;
}

/** The day of booking has no year, and may lie in the one before or after the value date's. */
function bookingDay(value: Day, monthAndDay: string | undefined): Day {
  if (!monthAndDay) return value;
  const shift = Math.round((Number(value.slice(5, 7)) - Number(monthAndDay.slice(0, 2))) / 12);
  return parseDate(`${Number(value.slice(0, 4)) + shift}${monthAndDay}`).dmy ?? value;
}

/** German banks number the parts of an entry's text, and Dutch ones name them between slashes. */
function describe(info: string, beside: string): BankTransfer {
  const numbered = [...info.matchAll(/\?(\d\d)([^?]*)/g)];
  const parts = (wanted: RegExp): string =>
    numbered.flatMap(([, number, part]) => (wanted.test(number) ? part : [])).join("");
  const isNumbered = /^\d{3}\?/.test(info);
  const text = isNumbered ? parts(/^2|^6[0-3]/) : info;
  return {
    amount: null,
    fee: statementAmount(/\/CHGS\/[A-Z]{3}(\d+,\d*)/.exec(info + beside)?.[1] ?? "") ?? 0n,
    endToEnd: /EREF\+(.*?)(?=[A-Z]{4}[+:]|$)|\/EREF\/([^/]*)/.exec(text)?.slice(1).find(Boolean)?.trim() ?? null,
    text: text.replace(/([A-Z]{4})\+/g, " $1+").trim(),
    otherName: (isNumbered ? parts(/^3[23]/) : (/\/NAME\/([^/]*)/.exec(info)?.[1] ?? "")).trim(),
    otherAccount: (isNumbered ? parts(/^31/) : IBAN.exec(`${beside} ${info}`)?.[0]) ?? "",
  };
}

function entryAt({ lines, row }: Tagged, next: Tagged | undefined, currency: string, faults: Faults): BankEntry {
  const [, valueDay = "", booked, reversed, side, size = "", own = "", banks = ""] =
    ENTRY.exec(lines[0].trimEnd()) ?? [];
  const [day, amount] = [parseDate(`20${valueDay}`).dmy, statementAmount(size)];
  if (day === null || amount === null) return faults.stop({ row, cause: "this entry has no readable date or amount" });
  const transfer = describe(next?.tag === "86" ? next.lines.join("") : "", lines.slice(1).join(" "));
  return {
    // A reversed credit is a debit.
    amount: (side === "C") === (reversed === "") ? amount : -amount,
    ...{
      currency,
      day: bookingDay(day, booked),
      isReversal: reversed !== "",
      bankReference: banks.trim(),
      batchSize: 1,
    },
    transfers: [
      { ...transfer, endToEnd: transfer.endToEnd ?? (/^(?:NONREF|EREF|)$/.test(own.trim()) ? null : own.trim()) },
    ],
  };
}

export function readMt940(text: string, faults: Faults): BankStatement[] {
  const statements: (BankStatement & { currency: string; row: number })[] = [];
  const tags = tagsOf(text);
  for (const [at, field] of tags.entries()) {
    const { tag, lines, row } = field;
    if (tag === "20")
      statements.push({
        id: lines[0].trim(),
        account: "",
        opening: null,
        closing: null,
        entries: [],
        currency: "",
        row,
      });
    const statement = statements.at(-1);
    if (!statement) continue;
    if (tag === "25") statement.account = lines[0].trim();
    if (tag === "61") statement.entries.push(entryAt(field, tags[at + 1], statement.currency, faults));
    if (!/^6[02][FM]$/.test(tag)) continue;
    const [, side, currency, size = ""] = BALANCE.exec(lines[0].trim()) ?? [];
    const amount = statementAmount(size) ?? faults.stop({ row, cause: "this balance cannot be read" });
    statement[tag[1] === "0" ? "opening" : "closing"] = side === "D" ? -amount : amount;
    statement.currency = currency;
  }
  if (statements.length === 0) faults.stop({ cause: "this is neither a camt.053 nor an MT940 statement" });
  const cut = statements.find(({ opening, closing }) => opening === null || closing === null);
  if (cut)
    faults.stop({
      row: cut.row,
      cause: "the statement that begins here lacks a balance, so the file is cut short or damaged",
    });
  return statements;
}
