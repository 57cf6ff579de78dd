import { z } from "zod";
import type { Problem } from "@/lib/base/errors";

const words = z.string();

/** Who a member or the clearing company is, as an invoice must say. */
export const LEGAL_DETAILS = z.object({
  name: words,
  street: words,
  postcode: words,
  city: words,
  country: words,
  vatId: words.nullable(),
  taxNumber: words.nullable(),
  /** Its number in the trade register. */
  registration: words.nullable(),
  contact: words,
  phone: words,
  email: words,
  /** Its address in Peppol, such as `0088:4012345000009`. Without one, its VAT id serves. */
  endpoint: words.nullable(),
  /** What it wants quoted on invoices to it. */
  buyerReference: words.nullable(),
  /** Whether it has agreed that the clearing company invoices in its name. */
  agreesToSelfBilling: z.boolean(),
});

export type LegalDetails = z.infer<typeof LEGAL_DETAILS>;

export const EU_COUNTRIES: readonly string[] =
  "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK".split(" ");

/** Peppol's code for each country's VAT ids. */
const VAT_SCHEMES = new Map(
  (
    "HU:9910 AT:9914 ES:9920 AD:9922 AL:9923 BA:9924 BE:9925 BG:9926 CH:9927 CY:9928 CZ:9929 DE:9930 EE:9931 GB:9932 " +
    "EL:9933 HR:9934 IE:9935 LI:9936 LT:9937 LU:9938 LV:9939 MC:9940 ME:9941 MK:9942 MT:9943 NL:9944 PL:9945 PT:9946 " +
    "RO:9947 RS:9948 SI:9949 SK:9950 SM:9951 TR:9952 FR:9957 IT:0211"
  )
    .split(" ")
    .map((pair) => pair.split(":") as [string, string]),
);

/** The registers whose numbers Peppol wants marked. */
export const REGISTER_SCHEMES: Partial<Record<string, string>> = {
  NL: "0106",
  BE: "0208",
  DK: "0184",
  SE: "0007",
  NO: "0192",
};

const VAT_FORMS: Partial<Record<string, RegExp>> = {
  AT: /^U\d{8}$/,
  BE: /^[01]\d{9}$/,
  CZ: /^\d{8,10}$/,
  DE: /^\d{9}$/,
  DK: /^\d{8}$/,
  FR: /^\w{2}\d{9}$/,
  IT: /^\d{11}$/,
  NL: /^\d{9}B\d{2}$/,
  PL: /^\d{10}$/,
};

export function endpointOf({ endpoint, vatId }: LegalDetails): { scheme: string; id: string } | null {
  if (endpoint) return { scheme: endpoint.slice(0, 4), id: endpoint.slice(5) };
  const scheme = VAT_SCHEMES.get(vatId?.slice(0, 2) ?? "");
  return scheme && vatId ? { scheme, id: vatId } : null;
}

export function isCountryCode(code: string): boolean {
  return (
    /^[A-Z]{2}$/.test(code) &&
    !["UK", "EU", "ZZ"].includes(code) &&
    new Intl.DisplayNames("en", { type: "region" }).of(code) !== code
  );
}

/** What is wrong with details that are otherwise filled in, by field. Only the form of an id is checked, not whose it is. */
export function legalProblems(details: LegalDetails): Problem[] {
  const { country, vatId, phone, endpoint } = details;
  const [prefix, number] = [vatId?.slice(0, 2) ?? "", vatId?.slice(2) ?? ""];
  const isVatSound =
    (prefix === "EL" || prefix === "XI" || isCountryCode(prefix)) && (VAT_FORMS[prefix] ?? /^\w{2,14}$/).test(number);
  const faults = {
    country: !isCountryCode(country) && "The country must be its code of two letters, such as DE or GB.",
    vatId:
      vatId !== null &&
      !isVatSound &&
      "The VAT id must begin with its country's letters, and have that country's length, as in DE123456789.",
    phone: phone.replace(/\D/g, "").length < 3 && "The phone number needs at least three digits.",
    endpoint:
      endpoint !== null && !/^\d{4}:\S+$/.test(endpoint) && "The Peppol address must look like 0088:4012345000009.",
  };
  return Object.entries(faults).flatMap(([column, cause]) => (cause ? { column, cause } : []));
}
