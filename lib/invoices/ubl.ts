import type { Money } from "@/lib/base/money";
import { toXml } from "@/lib/files/export/xml";
import {
  type InvoiceContent,
  type InvoiceParty,
  vatIdOn,
  type InvoiceProfile,
  invoiceWords,
  profileIds,
} from "./content";
import { DOCUMENT_TYPES } from "./documents";
import { endpointOf, REGISTER_SCHEMES } from "./legal-details";

const SCHEMAS = "urn:oasis:names:specification:ubl:schema:xsd";
const VAT = { "cbc:ID": "VAT" };

function ublParty(content: InvoiceContent, party: InvoiceParty): object {
  const [endpoint, vatId] = [endpointOf(party), vatIdOn(content, party)];
  return {
    "cac:Party": {
      "cbc:EndpointID": endpoint && { "@schemeID": endpoint.scheme, "#text": endpoint.id },
      "cac:PartyIdentification": { "cbc:ID": party.id },
      "cac:PostalAddress": {
        "cbc:StreetName": party.street,
        "cbc:CityName": party.city,
        "cbc:PostalZone": party.postcode,
        "cac:Country": { "cbc:IdentificationCode": party.country },
      },
      "cac:PartyTaxScheme": [
        vatId && { "cbc:CompanyID": vatId, "cac:TaxScheme": VAT },
        party === content.seller &&
          party.taxNumber && { "cbc:CompanyID": party.taxNumber, "cac:TaxScheme": { "cbc:ID": "FC" } },
      ],
      "cac:PartyLegalEntity": {
        "cbc:RegistrationName": party.name,
        "cbc:CompanyID": party.registration && {
          "@schemeID": REGISTER_SCHEMES[party.country],
          "#text": party.registration,
        },
      },
      "cac:Contact": { "cbc:Name": party.contact, "cbc:Telephone": party.phone, "cbc:ElectronicMail": party.email },
    },
  };
}

/** The document in UBL 2.1. The order of the elements is the schema's. */
export function ublInvoice(content: InvoiceContent, profile: InvoiceProfile): string {
  const {
    number,
    type,
    issuedOn,
    dueOn,
    period,
    seller,
    buyer,
    currency,
    net,
    tax,
    category,
    rate,
    reference,
    corrects,
  } = content;
  const { item, notes, terms, exemption, account, means, amount } = invoiceWords(content);
  const { isCredit } = DOCUMENT_TYPES[type];
  const [root, { guideline, process }] = [isCredit ? "CreditNote" : "Invoice", profileIds(profile, type)];
  const money = (value: Money): object => ({ "@currencyID": currency, "#text": amount(value) });
  const taxed = { "cbc:ID": category, "cbc:Percent": category === "O" ? null : rate };
  const document = {
    "@xmlns": `${SCHEMAS}:${root}-2`,
    "@xmlns:cac": `${SCHEMAS}:CommonAggregateComponents-2`,
    "@xmlns:cbc": `${SCHEMAS}:CommonBasicComponents-2`,
    "cbc:CustomizationID": guideline,
    "cbc:ProfileID": process,
    "cbc:ID": number,
    "cbc:IssueDate": issuedOn,
    "cbc:DueDate": !isCredit && dueOn,
    [`cbc:${root}TypeCode`]: type,
    "cbc:Note": notes.join(" ") || null,
    "cbc:DocumentCurrencyCode": currency,
    "cbc:BuyerReference": buyer.buyerReference ?? reference,
    "cac:InvoicePeriod": { "cbc:StartDate": period.startsOn, "cbc:EndDate": period.endsOn },
    "cac:BillingReference": corrects && {
      "cac:InvoiceDocumentReference": { "cbc:ID": corrects.number, "cbc:IssueDate": corrects.issuedOn },
    },
    "cac:AccountingSupplierParty": ublParty(content, seller),
    "cac:AccountingCustomerParty": ublParty(content, buyer),
    "cac:PaymentMeans": {
      "cbc:PaymentMeansCode": means,
      "cbc:PaymentDueDate": isCredit && dueOn,
      "cbc:PaymentID": reference,
      "cac:PayeeFinancialAccount": account && {
        "cbc:ID": account.iban,
        "cbc:Name": account.holder,
        "cac:FinancialInstitutionBranch": account.bic && { "cbc:ID": account.bic },
      },
    },
    "cac:PaymentTerms": { "cbc:Note": terms },
    "cac:TaxTotal": {
      "cbc:TaxAmount": money(tax),
      "cac:TaxSubtotal": {
        "cbc:TaxableAmount": money(net),
        "cbc:TaxAmount": money(tax),
        "cac:TaxCategory": {
          ...taxed,
          // XRechnung wants a rate in every breakdown.
          "cbc:Percent": rate,
          "cbc:TaxExemptionReasonCode": exemption?.code,
          "cbc:TaxExemptionReason": exemption?.reason,
          "cac:TaxScheme": VAT,
        },
      },
    },
    "cac:LegalMonetaryTotal": {
      "cbc:LineExtensionAmount": money(net),
      "cbc:TaxExclusiveAmount": money(net),
      "cbc:TaxInclusiveAmount": money(net + tax),
      "cbc:PayableAmount": money(net + tax),
    },
    [`cac:${root}Line`]: {
      "cbc:ID": "1",
      [isCredit ? "cbc:CreditedQuantity" : "cbc:InvoicedQuantity"]: { "@unitCode": "C62", "#text": "1" },
      "cbc:LineExtensionAmount": money(net),
      "cac:Item": { "cbc:Name": item, "cac:ClassifiedTaxCategory": { ...taxed, "cac:TaxScheme": VAT } },
      "cac:Price": { "cbc:PriceAmount": money(net) },
    },
  };
  return toXml({ [root]: document }, { pretty: true });
}
