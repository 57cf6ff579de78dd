import { isValidBIC, validateIBAN, ValidationErrorsIBAN } from "ibantools";
import { AppError, type Problem } from "@/lib/base/errors";
import { oneLine, sepaText } from "./text";

export interface BankAccount {
  holder: string;
  iban: string;
  bic: string | null;
  /** The holder's. Absent in an account that was last saved by release 1. */
  address?: { street: string; postcode: string; city: string; country: string } | null;
}

export const MAX_HOLDER_LENGTH = 70;

function compact(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/[\s\p{Cf}-]+/gu, "")
    .toUpperCase();
}

function holderFault(holder: string): string | null {
  if (holder === "") return "The account holder is missing.";
  if (holder.length > MAX_HOLDER_LENGTH) return `The account holder has at most ${MAX_HOLDER_LENGTH} characters.`;
  return /[A-Za-z0-9]/.test(sepaText(holder)) ? null : "The account holder must hold a letter or a digit.";
}

function ibanFault(iban: string): string | null {
  if (iban === "") return "The IBAN is missing.";
  const { valid, errorCodes } = validateIBAN(iban);
  if (valid) return null;
  if (errorCodes.includes(ValidationErrorsIBAN.NoIBANCountry))
    return "The IBAN must start with the two letters of a country that uses IBANs, such as DE.";
  if (errorCodes.includes(ValidationErrorsIBAN.WrongBBANLength))
    return `The IBAN has the wrong length for one that starts with ${iban.slice(0, 2)}.`;
  return "The IBAN is not valid. Look for a mistyped or swapped character.";
}

function bicFault(bic: string): string | null {
  return bic === "" || isValidBIC(bic) ? null : "The BIC must be a bank's code of 8 or 11 characters, or left blank.";
}

/** Takes an account as people type or paste it: in any case, with or without spaces. */
export function readBankAccount(raw: { holder: string; iban: string; bic: string }): BankAccount {
  const [holder, iban, bic] = [oneLine(raw.holder), compact(raw.iban).replace(/^IBAN:?/, ""), compact(raw.bic)];
  const faults = { holder: holderFault(holder), iban: ibanFault(iban), bic: bicFault(bic) };
  const problems: Problem[] = Object.entries(faults).flatMap(([column, cause]) => (cause ? [{ column, cause }] : []));
  if (problems.length > 0) throw new AppError("invalid", "Nothing was saved.", problems);
  return { holder, iban, bic: bic || null };
}
