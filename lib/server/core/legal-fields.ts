import { z } from "zod";
import { oneLine } from "@/lib/files/export/text";
import { legalProblems } from "@/lib/invoices/legal-details";
import { Prisma } from "@/lib/server/generated/client";
import { text, type Input, parse, optional, email, flag, invalid } from "./fields";
import { STORED_LEGAL } from "./stored/bookkeeping";

const compact = (value: string | null): string | null => value && value.replace(/[\s.-]/g, "").toUpperCase();

const line = (label: string, most: number): z.ZodType<string> => text(label, most).transform(oneLine);

/** A form's legal details, ready to store. */
export function legalFields(input: Input): Prisma.InputJsonObject {
  const { legalName: name, ...rest } = parse(
    {
      legalName: line("Legal name", 200),
      street: line("Street", 100),
      postcode: line("Postcode", 16),
      city: line("Town", 100),
      country: text("Country", 50).transform((code) => code.toUpperCase()),
      vatId: optional(text("VAT id", 30)).transform(compact),
      taxNumber: optional(line("Tax number", 30)),
      registration: optional(line("Trade register", 50)),
      contact: line("Contact", 100),
      phone: line("Phone", 30),
      email: email(),
      endpoint: optional(line("Peppol address", 100)),
      buyerReference: optional(line("Reference to quote", 100)),
      agreesToSelfBilling: flag(),
    },
    input,
  );
  const problems = legalProblems({ name, ...rest });
  if (problems.length > 0) throw invalid(problems);
  return STORED_LEGAL.write({ name, ...rest });
}
