import { createHash } from "node:crypto";
import anyAscii from "any-ascii";

/** Text on one line, with single spaces. */
export function oneLine(text: string): string {
  return text
    .normalize("NFC")
    .replace(/[\p{Cc}\s]+/gu, " ")
    .trim();
}

/** The Latin characters that every bank in SEPA must pass on. The scheme's conversion table turns & into +. */
export function sepaText(text: string): string {
  return oneLine(
    anyAscii(oneLine(text))
      .replaceAll("&", "+")
      .replace(/[^A-Za-z0-9/\-?:().,'+]/g, " "),
  );
}

export function digest(text: string, length: number): string {
  return createHash("sha256").update(text).digest("hex").slice(0, length).toUpperCase();
}

/**
 * A reference in letters, digits and hyphens, within a field's length. One that had to be changed ends in a digest
 * of the original, so that two references never become the same.
 */
export function fitReference(reference: string, longest: number): string {
  const plain = anyAscii(reference).replace(/[^A-Za-z0-9]+/g, "-");
  if (plain === reference && plain.length <= longest) return plain;
  return `${plain.slice(0, longest - 7).replace(/-$/, "")}-${digest(reference, 6)}`;
}
