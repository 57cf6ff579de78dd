export function decimalMark(locale: string): "." | "," {
  return (1.5).toLocaleString(locale).includes(",") ? "," : ".";
}

/**
 * Reads a number as someone in `locale` types it, and returns it as a plain decimal, or null.
 * The other decimal mark is accepted wherever it cannot be a thousands separator, as in an `ungrouped` field, which
 * is for numbers that never reach a thousand.
 */
export function readTypedNumber(text: string, locale: string, ungrouped = false): string | null {
  const mark = decimalMark(locale);
  const separators = `[\\s'’${mark === "," ? "." : ","}]`;
  const bare = text
    .replace(/\p{Sc}/gu, "")
    .replace("−", "-")
    .trim();
  const grouped = new RegExp(`^(-?[1-9]\\d{0,2}(?:${separators}\\d{2,3})*${separators}\\d{3})(?:[${mark}](\\d*))?$`);
  const match = (ungrouped ? null : grouped.exec(bare)) ?? /^(-?\d*)(?:[.,](\d*))?$/.exec(bare);
  if (!match || !/\d/.test(bare)) return null;
  const whole = match[1].replace(/[^\d-]/g, "").replace(/^(-?)$/, "$10");
  return match[2] ? `${whole}.${match[2]}` : whole;
}

/** A plain decimal as a form field in `locale` shows it. Any other text is left as it is. */
export function showTypedNumber(decimal: string, locale: string): string {
  const match = /^-?\d+(?:\.(\d{1,20}))?$/.exec(decimal);
  if (!match) return decimal;
  const digits = match[1]?.length ?? 0;
  const format = new Intl.NumberFormat(locale, { minimumFractionDigits: digits, maximumFractionDigits: digits });
  return format.format(decimal as Intl.StringNumericLiteral);
}
