export type DecimalMark = "point" | "comma";

export type Unit = "km" | "mi" | "kg" | "lb" | "t" | "ldm" | "°";

/** A number as written in a cell. */
export interface Numeral {
  /** The plain decimal that it means with each decimal mark, or null where it cannot be read that way. */
  point: string | null;
  comma: string | null;
  /** The currency sign or code that came with it, or "". */
  currency: string;
  unit?: Unit;
}

const UNIT = /(?<=[\d\s])(km|mi|kg|lb|t|ldm|°)(?:(?<=mi)les|(?<=kg|lb)s)?$/i;
const PLAIN = /^\d+(?:\.\d+)?$/;
const PLAIN_WITH_THOUSANDS = /^[1-9]\d{0,2}\.\d{3}$/;
const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|[A-Z]{3}|kr\.?|zł|Kč|Ft|Fr\.|lei`;
const AFFIX = new RegExp(String.raw`^([-+(]?)\s*(${CURRENCY})|(${CURRENCY})\s*([-)]?)$`, "u");
const LONGEST_NUMBER = 80;

/** Digits in threes, or in India's twos before the last three, with one separator throughout. */
function grammar(mark: string, separator: string): RegExp {
  const grouped = String.raw`[1-9]\d{0,2}(?<s>[\s'’${separator}])(?:\d{3}\k<s>)*\d{3}`;
  const indian = String.raw`[1-9]\d?(?:[${separator}]\d{2})+[${separator}]\d{3}`;
  const exponent = String.raw`(?:[eE](?<exponent>[-+]?\d{1,2}))?`;
  return new RegExp(String.raw`^(?<whole>${grouped}|${indian}|\d*)(?:[${mark}](?<fraction>\d*))?${exponent}$`);
}

const GRAMMARS: Record<DecimalMark, RegExp> = { point: grammar(".", ","), comma: grammar(",", ".") };

let currencyCodes: Set<string> | undefined;

export function withoutCurrency(text: string): { rest: string; currency: string } {
  const match = AFFIX.exec(text);
  const currency = match?.[2] ?? match?.[3] ?? "";
  if (/^[A-Z]{3}$/.test(currency) && !(currencyCodes ??= new Set(Intl.supportedValuesOf("currency"))).has(currency)) {
    return { rest: text, currency: "" };
  }
  return { rest: text.replace(AFFIX, "$1$4").trim(), currency };
}

function readWith(mark: DecimalMark, sign: string, text: string): string | null {
  const parts = GRAMMARS[mark].exec(text)?.groups;
  if (!parts) return null;
  const whole = parts.whole.replace(/\D/g, "");
  const digits = whole + (parts.fraction ?? "");
  if (digits === "") return null;
  const point = whole.length + Number(parts.exponent ?? 0);
  if (point >= digits.length) return sign + digits.padEnd(point, "0");
  return point > 0
    ? `${sign}${digits.slice(0, point)}.${digits.slice(point)}`
    : `${sign}0.${"0".repeat(-point)}${digits}`;
}

/** Reads both ways and chooses neither: that takes the rest of the file. */
export function parseNumeral(text: string): Numeral {
  if (text.length > LONGEST_NUMBER) return { point: null, comma: null, currency: "" };
  if (PLAIN.test(text) && !PLAIN_WITH_THOUSANDS.test(text)) {
    return { point: text, comma: text.includes(".") ? null : text, currency: "" };
  }
  const unit = UNIT.exec(text)?.[1].toLowerCase() as Unit | undefined;
  const { rest, currency } = withoutCurrency(text.replace(UNIT, "").trim().replace(/[−–]/g, "-"));
  // Accounting formats show zero as a currency sign and a dash, and no cents as "12,-".
  if (currency !== "" && rest === "-") return { point: "0", comma: "0", currency };
  const signed = rest.replace(/(?<=\d[.,])--?$/, "0");
  const negative = /^(?:-(.*)|\((.*)\)|(.*)-)$/.exec(signed);
  const digits = (negative ? (negative[1] ?? negative[2] ?? negative[3]) : signed.replace(/^\+/, "")).trim();
  const sign = negative ? "-" : "";
  return { point: readWith("point", sign, digits), comma: readWith("comma", sign, digits), currency, unit };
}

export interface Scaled {
  /** Rounded half away from zero. Exact up to 2^53, which is far above any limit that the readers set. */
  units: number;
  rounded: boolean;
}

/** What binary arithmetic leaves behind in an export, as in 0.30000000000000004. It is no part of the amount. */
const FLOAT_NOISE = /^(?:0*$|0{5}|9{5})/;

/** A plain decimal in units of 10^-digits. */
export function toUnits(decimal: string, digits: number): Scaled {
  const negative = decimal[0] === "-";
  const point = decimal.indexOf(".");
  const whole = decimal.slice(Number(negative), point < 0 ? undefined : point);
  const fraction = point < 0 ? "" : decimal.slice(point + 1);
  const dropped = fraction.slice(digits);
  const size = Number(whole + fraction.slice(0, digits).padEnd(digits, "0")) + Number(dropped >= "5");
  return { units: negative && size > 0 ? -size : size, rounded: dropped !== "" && !FLOAT_NOISE.test(dropped) };
}
