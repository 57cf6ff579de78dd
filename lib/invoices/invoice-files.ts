import { friendlyFormatIBAN } from "ibantools";
import { toDate } from "@/lib/base/dates";
import type { Money } from "@/lib/base/money";
import { openPdf, framePage, printableFormats, pdfBytes } from "@/lib/files/export/pdf/document";
import { BODY, type Stack, Pages } from "@/lib/files/export/pdf/pages";
import { STYLES, COLOURS } from "@/lib/files/export/pdf/styles";
import type { TextStyle } from "@/lib/files/export/pdf/typesetter";
import type { Formats } from "@/lib/text/format";
import { ciiInvoice } from "./cii";
import { type InvoiceContent, type InvoiceParty, vatIdOn, invoiceWords } from "./content";
import { DOCUMENT_TYPES, type InvoiceFormat } from "./documents";
import { ublInvoice } from "./ubl";

const FACTUR_X = "urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#";
const PROPERTIES = {
  DocumentFileName: "factur-x.xml",
  DocumentType: "INVOICE",
  Version: "1.0",
  ConformanceLevel: "EN 16931",
};
const HALF = BODY.width / 2;
const INSET = 8;

/** PDF/A wants every property that it does not know declared. */
function facturXMetadata(): string {
  const space = (name: string): string =>
    `xmlns:pdfa${name}="http://www.aiim.org/pdfa/ns/${name.toLowerCase()}${name === "Extension" ? "/" : "#"}"`;
  const declared = Object.keys(PROPERTIES).map(
    (name) =>
      `<rdf:li rdf:parseType="Resource"><pdfaProperty:name>${name}</pdfaProperty:name><pdfaProperty:valueType>Text</pdfaProperty:valueType><pdfaProperty:category>external</pdfaProperty:category><pdfaProperty:description>${name}</pdfaProperty:description></rdf:li>`,
  );
  const values = Object.entries(PROPERTIES).map(([name, value]) => `<fx:${name}>${value}</fx:${name}>`);
  return `<rdf:Description rdf:about="" ${["Extension", "Schema", "Property"].map(space).join(" ")}><pdfaExtension:schemas><rdf:Bag><rdf:li rdf:parseType="Resource"><pdfaSchema:schema>Factur-X PDFA Extension Schema</pdfaSchema:schema><pdfaSchema:namespaceURI>${FACTUR_X}</pdfaSchema:namespaceURI><pdfaSchema:prefix>fx</pdfaSchema:prefix><pdfaSchema:property><rdf:Seq>${declared.join("")}</rdf:Seq></pdfaSchema:property></rdf:li></rdf:Bag></pdfaExtension:schemas></rdf:Description><rdf:Description rdf:about="" xmlns:fx="${FACTUR_X}">${values.join("")}</rdf:Description>`;
}

function partyStack(content: InvoiceContent, party: InvoiceParty, role: string, x: number): Stack {
  const { name, street, postcode, city, country, taxNumber, registration, contact, phone, email } = party;
  const vatId = vatIdOn(content, party);
  const details = [
    vatId && `VAT id ${vatId}`,
    party === content.seller && taxNumber && `Tax number ${taxNumber}`,
    registration && `Register ${registration}`,
    `${contact}, ${phone}, ${email}`,
  ];
  return [
    { x, width: HALF - INSET },
    [role, STYLES.note],
    [name, STYLES.strong],
    ...[street, `${postcode} ${city}`, country].map((line): [string, TextStyle] => [line, STYLES.body]),
    ...details.flatMap((line): [string, TextStyle][] => (line ? [[line, STYLES.note]] : [])),
  ];
}

function writeInvoice(pages: Pages, content: InvoiceContent, formats: Formats): void {
  const { number, type, issuedOn, dueOn, period, seller, buyer, net, tax, reference } = content;
  const { item, notes, terms, exemption, account } = invoiceWords(content);
  pages.row([[BODY, [DOCUMENT_TYPES[type].name, STYLES.title], [`No. ${number}`, STYLES.body]]]);
  pages.gap(18);
  pages.row([partyStack(content, seller, "Supplier", BODY.x), partyStack(content, buyer, "Customer", BODY.x + HALF)]);
  pages.gap(18);
  const facts = [
    ["Period of supply", formats.period(period)],
    ["Issued", formats.day(issuedOn)],
    ["Due", formats.day(dueOn)],
    ["Customer's reference", buyer.buyerReference ?? reference],
  ];
  pages.row(
    facts.map(([label, value], at): Stack => [
      { x: BODY.x + (at * HALF) / 2, width: HALF / 2 - INSET },
      [label, STYLES.note],
      [value, STYLES.body],
    ]),
    { padding: 6, rule: COLOURS.ink },
  );
  const inner = { x: BODY.x + INSET, width: BODY.width - 2 * INSET };
  const amount = (label: string, value: Money, style: TextStyle, fill?: string): unknown =>
    pages.row(
      [
        [{ ...inner, width: inner.width - 140 }, [label, style]],
        [{ ...inner, align: "right" }, [formats.money(value), style]],
      ],
      { padding: 7, rule: COLOURS.rule, fill },
    );
  amount(`1 × ${item}`, net, STYLES.body);
  amount("Net", net, STYLES.strong, COLOURS.shade);
  amount(exemption ? `VAT: ${exemption.reason}` : `VAT at ${formats.number(Number(content.rate))}%`, tax, STYLES.body);
  amount(DOCUMENT_TYPES[type].isCredit ? "Total credited" : "Total", net + tax, STYLES.total, COLOURS.brandShade);
  pages.gap(14);
  const bank =
    account &&
    `To ${account.holder}, IBAN ${friendlyFormatIBAN(account.iban)}${account.bic ? `, BIC ${account.bic}` : ""}.`;
  for (const line of [...notes, terms, bank]) if (line) pages.row([[BODY, [line, STYLES.body]]], { padding: 2 });
  pages.finish();
}

/** PDF/A-3 with the e-invoice inside, as Factur-X has it. */
function invoicePdf(content: InvoiceContent, cii: Uint8Array, locale: string): Promise<Uint8Array<ArrayBuffer>> {
  const { number, type, issuedOn, currency, currencyDigits, period } = content;
  const [title, made] = [`${DOCUMENT_TYPES[type].name} ${number}`, toDate(issuedOn)];
  const { document, typesetter } = openPdf({ Title: title, CreationDate: made }, locale, {
    pdfVersion: "1.7",
    subset: "PDF/A-3b",
  });
  const attachment = {
    name: PROPERTIES.DocumentFileName,
    type: "text/xml",
    description: "Factur-X",
    relationship: "Alternative",
  };
  document.file(Buffer.from(cii), { ...attachment, creationDate: made, modifiedDate: made });
  // Its published types do not yet have this.
  (document as unknown as { appendXML(xml: string): void }).appendXML(facturXMetadata());
  const pages = new Pages(document, typesetter, (page) => framePage(document, typesetter, title, page));
  writeInvoice(pages, content, printableFormats({ locale, currency, currencyDigits }, period));
  return pdfBytes(document);
}

export async function invoiceFiles(
  content: InvoiceContent,
  locale: string,
): Promise<Record<InvoiceFormat, Uint8Array<ArrayBuffer>>> {
  const bytes = (xml: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(xml);
  const cii = bytes(ciiInvoice(content, "en16931"));
  return {
    pdf: await invoicePdf(content, cii, locale),
    ubl: bytes(ublInvoice(content, "peppol")),
    cii,
    "xrechnung-ubl": bytes(ublInvoice(content, "xrechnung")),
    "xrechnung-cii": bytes(ciiInvoice(content, "xrechnung")),
  };
}
