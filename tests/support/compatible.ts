// Each function lists what a program written against the recorded answer would miss in today's. Additions are allowed.

const show = (value) => JSON.stringify(value)?.slice(0, 300);
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** Lists that a new rule, remark or flag lengthens. In any other, a further item is a further row of data. */
const GROWING = /\.(comparison|unavailable|notices|warnings|offers)$/;

/** The recorded items that do not come up, in their order, among today's. */
function missingInOrder(recorded, today, matches) {
  let next = 0;
  return recorded.filter((item) => {
    const at = today.findIndex((other, index) => index >= next && matches(item, other));
    if (at >= 0) next = at + 1;
    return at < 0;
  });
}

export function jsonBreaks(recorded, today, at = "") {
  if (isObject(recorded) && isObject(today))
    return Object.keys(recorded).flatMap((key) => jsonBreaks(recorded[key], today[key], `${at}.${key}`));
  if (!Array.isArray(recorded) || !Array.isArray(today))
    return recorded === today ? [] : [`${at} was ${show(recorded)} and is ${show(today)}`];
  if (recorded.length !== today.length && !GROWING.test(at))
    return [`${at} had ${recorded.length} items and has ${today.length}`];
  if (!GROWING.test(at)) return recorded.flatMap((item, index) => jsonBreaks(item, today[index], `${at}[${index}]`));
  const isKept = (item) => today.some((other) => jsonBreaks(item, other, `${at}[]`).length === 0);
  return recorded.filter((item) => !isKept(item)).map((item) => `${at} has lost ${show(item)}`);
}

export function textBreaks(recorded, today = "") {
  const lost = missingInOrder(recorded.split("\n"), today.split("\n"), (line, other) => line === other);
  return lost.map((line) => `the line ${show(line)} is gone`);
}

/** Byte for byte, but that with a `separator` each row may go on with further columns. */
function rowBreaks(recorded, today = "", separator = undefined) {
  const [before, after] = [recorded, today].map((text) => text.split(/(\r?\n)/));
  if (before.length !== after.length)
    return [`it had ${(before.length + 1) / 2} lines and has ${(after.length + 1) / 2}`];
  return before.flatMap((row, at) =>
    row === after[at] || (separator && after[at].startsWith(row + separator))
      ? []
      : [`the line ${JSON.stringify(row)} is now ${JSON.stringify(after[at])}`],
  );
}

const csvBreaks = (recorded, today) => rowBreaks(recorded, today, /[,;]/.exec(recorded)?.[0] ?? ",");

function fileBreaks(type, recorded, today) {
  if (type === "text/csv; charset=utf-8") return csvBreaks(recorded, today);
  // DATEV and SEPA fix their files' layout, so those gain nothing.
  return type === undefined || type === "application/pdf" ? textBreaks(recorded, today) : rowBreaks(recorded, today);
}

/** For an answer of the API or of a command. */
export function answerBreaks({ text, files = {}, ...rest }, today) {
  return [
    ...jsonBreaks(rest, today),
    ...(text === undefined ? [] : fileBreaks(rest.type, text, today.text)),
    ...Object.entries(files).flatMap(([name, rows]) =>
      csvBreaks(rows, today.files?.[name]).map((fault) => `${name}: ${fault}`),
    ),
  ];
}
