import { byCode } from "@/lib/base/codes";
import { toDay } from "@/lib/base/dates";
import { type InvoiceContent, type InvoiceParty, contentFaults } from "@/lib/invoices/content";
import {
  type InvoiceForm,
  documentsFor,
  DOCUMENT_TYPES,
  type DocumentType,
  invoiceNumber,
} from "@/lib/invoices/documents";
import { type TaxTreatment, usualTreatment, taxOn } from "@/lib/invoices/tax";
import { settingsOf } from "@/lib/server/core/alliance/get-settings";
import type { Tx } from "@/lib/server/core/db";
import type { Settlement, Carrier } from "@/lib/server/generated/client";
import { bookkeepingOf } from "@/lib/server/network/carriers/get-bookkeeping";

export type SettlementKey = Pick<Settlement, "id" | "periodId" | "revision">;

export interface PreparedInvoice
  extends Pick<InvoiceContent, "type" | "seller" | "buyer" | "net" | "tax" | "corrects">, TaxTreatment {
  carrier: Carrier;
}

/** `form` is null for a settlement that is not invoiced. With any obstacle, the documents are not complete. */
export interface PreparedInvoices {
  form: InvoiceForm | null;
  documents: PreparedInvoice[];
  obstacles: string[];
}

/** The documents that finalising would issue. A correction follows its period's first settlement, in form and in tax. */
export async function prepareInvoices(tx: Tx, { id, periodId, revision }: SettlementKey): Promise<PreparedInvoices> {
  const settings = await settingsOf(tx);
  const earlier = await tx.settlement.findMany({
    where: { periodId, revision: { lt: revision } },
    select: { invoiceForm: true, finalisedAt: true, lines: true, invoices: { orderBy: { sequence: "asc" } } },
    orderBy: { revision: "asc" },
  });
  const form = earlier.length > 0 ? earlier[0].invoiceForm : settings.invoiceForm;
  if (!form || !settings.legal) return { form: null, documents: [], obstacles: [] };

  const company: InvoiceParty = { ...settings.legal, id: "CLEARING", bank: settings.bank };
  const { endsOn } = await tx.period.findUniqueOrThrow({ where: { id: periodId } });
  const rules = await tx.taxRule.findMany({ where: { validFrom: { lte: endsOn } }, orderBy: { validFrom: "desc" } });
  const standardRate = rules.find(({ carrierId }) => carrierId === null)?.rate.toFixed() ?? null;
  const issued = earlier.flatMap(({ invoices, finalisedAt }) =>
    invoices.map((one) => ({ ...one, issuedOn: toDay(finalisedAt ?? endsOn) })),
  );
  const lines = await tx.settlementLine.findMany({ where: { settlementId: id }, include: { carrier: true } });

  const obstacles = new Set(settings.bank ? [] : ["The clearing account has no IBAN. Enter it under Settings."]);
  const blocked = (...causes: string[]): never[] => {
    for (const cause of causes) obstacles.add(cause);
    return [];
  };
  const documents = lines
    .sort((a, b) => byCode(a.carrier, b.carrier))
    .flatMap(({ carrier, ...line }) => {
      const isOwn = ({ carrierId }: { carrierId: string | null }): boolean => carrierId === carrier.id;
      return documentsFor(form, line, earlier.at(-1)?.lines.find(isOwn)).flatMap(({ type, net }): PreparedInvoice[] => {
        const { legal, bank } = bookkeepingOf(carrier);
        if (!legal) return blocked(`${carrier.name} has not entered its legal details.`);
        if (!bank) return blocked(`${carrier.name} has not entered its IBAN.`);
        const { direction } = DOCUMENT_TYPES[type];
        const own = issued.filter(isOwn);
        const first = own.find((one) => DOCUMENT_TYPES[one.type as DocumentType].direction === direction);
        const set = first ?? rules.find((rule) => isOwn(rule) && rule.direction === direction);
        const treatment = set
          ? { category: set.category, rate: set.rate.toFixed() }
          : usualTreatment(legal, company, standardRate);
        if (!treatment) return blocked("No standard rate of tax is in force on the period's last day.");
        const member = { ...legal, id: carrier.code, bank };
        const [seller, buyer] = direction === "bought" ? [company, member] : [member, company];
        const corrected = first ?? own.at(0);
        const corrects = corrected ? { number: invoiceNumber(corrected.sequence), issuedOn: corrected.issuedOn } : null;
        const document = { ...treatment, carrier, type, seller, buyer, net, corrects, tax: taxOn(net, treatment) };
        return [document, ...blocked(...contentFaults(document))];
      });
    });
  return { form, documents, obstacles: [...obstacles] };
}
