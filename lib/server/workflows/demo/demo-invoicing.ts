import { toDate } from "@/lib/base/dates";
import { FIRST_DAY } from "@/lib/invoices/tax";
import type { Tx } from "@/lib/server/core/db";
import { STORED_LEGAL } from "@/lib/server/core/stored/bookkeeping";
import { Prisma } from "@/lib/server/generated/client";
import { CARRIERS } from "./cast";

/** Each is a country, a postcode, a town and a VAT id that only has the right form. */
const SEATS: Record<string, string> = {
  company: "DE 30159 Hannover DE000000099",
  NORD: "DE 20457 Hamburg DE000000001",
  ALPN: "DE 80331 München DE000000002",
  RHEI: "DE 50667 Köln DE000000003",
  POLD: "NL 1011AB Amsterdam NL000000004B01",
  ZUBR: "PL 61-001 Poznań PL0000000005",
  VLTA: "CZ 11000 Praha CZ00000006",
};

function fictionalDetails(name: string, seat: string): Prisma.InputJsonObject {
  const [country, postcode, city, vatId] = SEATS[seat].split(" ");
  return STORED_LEGAL.write({
    ...{ name: `${name} (fictional)`, street: "Example Street 1", postcode, city, country, vatId },
    ...{ contact: "Accounts", phone: "+00 000 000", email: "accounts@example.com", agreesToSelfBilling: true },
    ...{ taxNumber: null, registration: country === "NL" ? "00000004" : null, endpoint: null, buyerReference: null },
  });
}

/** From here on, the demo invoices on the gross form. */
export async function startInvoicing(tx: Tx): Promise<void> {
  const legal = fictionalDetails("Linehaul Clearing GmbH", "company");
  await tx.alliance.update({ where: { id: 1 }, data: { legal, invoiceForm: "gross", paymentRoute: "clearing" } });
  await tx.taxRule.create({ data: { validFrom: toDate(FIRST_DAY), category: "S", rate: "19" } });
  for (const { code, name } of CARRIERS)
    await tx.carrier.update({ where: { code }, data: { legal: fictionalDetails(name, code) } });
}
