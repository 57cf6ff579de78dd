import { describe, expect, it } from "vitest";
import { addDays, monthOf, nextRange, toDate, toDay } from "@/lib/base/dates";
import { oneStop } from "@/lib/base/errors";
import { formatsFor, listOf } from "@/lib/text/format";
import { LOCALES } from "@/lib/text/locales";
import { readTypedNumber, showTypedNumber } from "@/lib/text/typed-number";

const british = formatsFor({ locale: "en-GB", currency: "EUR", currencyDigits: 2 });

describe("west of Greenwich", () => {
  it("runs where midnight UTC is the day before", () => {
    expect(toDate("2026-03-01").getDate()).toBe(28);
  });

  it("keeps calendar dates", () => {
    expect(toDay(toDate("2026-03-01"))).toBe("2026-03-01");
    expect(british.day("2026-03-01")).toBe("1 Mar 2026");
    expect(british.period(monthOf("2026-03-01"))).toBe("March 2026");
    expect(addDays("2026-03-07", 2)).toBe("2026-03-09");
    expect(nextRange(monthOf("2028-01-15"))).toEqual({ startsOn: "2028-02-01", endsOn: "2028-02-29" });
    expect(nextRange({ startsOn: "2026-12-21", endsOn: "2026-12-27" })).toEqual({
      startsOn: "2026-12-28",
      endsOn: "2027-01-03",
    });
  });
});

it("writes money in the alliance's locale, exactly", () => {
  expect(british.money(9007199254740993n)).toBe("€90,071,992,547,409.93");
  expect(british.money(-0.2)).toBe("€0.00");
  expect(formatsFor({ locale: "de-DE", currency: "EUR", currencyDigits: 2 }).money(-123456n)).toBe("-1.234,56\u00a0€");
  expect(formatsFor({ locale: "en-US", currency: "JPY", currencyDigits: 0 }).money(1234n)).toBe("¥1,234");
  expect(formatsFor({ locale: "en-US", currency: "KWD", currencyDigits: 3 }).money(1234n)).toBe("KWD\u00a01.234");
});

it("writes dates without another language's words, and moments by the alliance's clocks", () => {
  const german = formatsFor({ locale: "de-DE", currency: "EUR", currencyDigits: 2, timeZone: "Europe/Berlin" });
  expect([german.period(monthOf("2026-03-01")), german.day("2026-03-01")]).toEqual(["March 2026", "01.03.2026"]);
  const late = new Date("2026-03-01T23:30Z");
  expect([german.moment(late), british.moment(late)]).toEqual([
    expect.stringMatching(/^02\.03\.2026, 0?0:30 CET$/),
    "1 Mar 2026, 23:30 UTC",
  ]);
});

it("writes one pallet, and one full stop after a name", () => {
  expect([1, 1.5].map((amount) => british.pallets(amount))).toEqual(["1 pallet", "1.5 pallets"]);
  expect(oneStop("Ask Maas B.V.. Or wait... for Maas B.V..")).toBe("Ask Maas B.V. Or wait... for Maas B.V.");
});

it("cuts a long list of names short", () => {
  expect(listOf(["A", "B", "C", "D"], 3)).toBe("A, B and 2 more");
});

describe("typed numbers", () => {
  it.each([
    ["20,000.00", "en-GB", "20000.00"],
    ["€ 30560.9", "en-GB", "30560.9"],
    ["1,5", "en-GB", "1.5"],
    ["0,125", "en-GB", "0.125"],
    [".47", "en-GB", "0.47"],
    ["20.000,50", "de-DE", "20000.50"],
    ["1.500", "de-DE", "1500"],
    ["1.5", "de-DE", "1.5"],
    ["1 234,5", "fr-FR", "1234.5"],
    ["1'234.50", "de-CH", "1234.50"],
    ["12,34,567", "en-IN", "1234567"],
    ["-3", "en-GB", "-3"],
    ["1.234,50", "en-GB", null],
    ["12abc", "en-GB", null],
    ["1e3", "en-GB", null],
    ["-", "en-GB", null],
  ])("reads %j in %s as %j", (text, locale, expected) => {
    expect(readTypedNumber(text, locale)).toBe(expected);
  });

  it("takes a coordinate's point as a decimal mark everywhere", () => {
    expect(readTypedNumber("53.551", "de-DE", true)).toBe("53.551");
  });

  it.each(LOCALES)("reads back what it shows in %s", (locale) => {
    for (const decimal of ["1234567.89", "1500", "1.500", "-72.5761", "0.5"]) {
      expect(readTypedNumber(showTypedNumber(decimal, locale), locale)).toBe(decimal);
    }
  });
});
