import xmlbuilder from "xmlbuilder";

/** What is null, undefined or false is left out, element and all. */
function pruned(value: unknown): unknown {
  const isThere = (part: unknown): boolean => part !== null && part !== undefined && part !== false;
  if (Array.isArray(value)) return value.filter(isThere).map(pruned);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([name, part]) => (isThere(part) ? [[name, pruned(part)]] : [])),
  );
}

/** A document from nested objects, in which `@name` is an attribute, `#text` the text, and a list a repeated element. */
export function toXml(root: object, { pretty = false } = {}): string {
  const options = { encoding: "UTF-8", invalidCharReplacement: "" };
  return xmlbuilder.create(pruned(root) as Record<string, object>, options).end({ pretty });
}
