import type { Day } from "@/lib/base/dates";
import { toXml } from "@/lib/files/export/xml";
import {
  type InvoiceContent,
  type InvoiceParty,
  vatIdOn,
  type InvoiceProfile,
  invoiceWords,
  profileIds,
} from "./content";
import { endpointOf, REGISTER_SCHEMES } from "./legal-details";

const STANDARD = "urn:un:unece:uncefact:data:standard";

const dated = (day: Day, space = "udt"): object => ({
  [`${space}:DateTimeString`]: { "@format": "102", "#text": day.replaceAll("-", "") },
});

function ciiParty(content: InvoiceContent, party: InvoiceParty): object {
  const [endpoint, vatId] = [endpointOf(party), vatIdOn(content, party)];
  const registered = (scheme: string, id: string): object => ({ "ram:ID": { "@schemeID": scheme, "#text": id } });
  return {
    "ram:ID": party.id,
    "ram:Name": party.name,
    "ram:SpecifiedLegalOrganization": party.registration && {
      "ram:ID": { "@schemeID": REGISTER_SCHEMES[party.country], "#text": party.registration },
    },
    "ram:DefinedTradeContact": {
      "ram:PersonName": party.contact,
      "ram:TelephoneUniversalCommunication": { "ram:CompleteNumber": party.phone },
      "ram:EmailURIUniversalCommunication": { "ram:URIID": party.email },
    },
    "ram:PostalTradeAddress": {
      "ram:PostcodeCode": party.postcode,
      "ram:LineOne": party.street,
      "ram:CityName": party.city,
      "ram:CountryID": party.country,
    },
    "ram:URIUniversalCommunication": endpoint && {
      "ram:URIID": { "@schemeID": endpoint.scheme, "#text": endpoint.id },
    },
    "ram:SpecifiedTaxRegistration": [
      vatId && registered("VA", vatId),
      party === content.seller && party.taxNumber && registered("FC", party.taxNumber),
    ],
  };
}

/** The document as a Cross Industry Invoice. The order of the elements is the schema's. */
export function ciiInvoice(content: InvoiceContent, profile: InvoiceProfile): string {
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
  const { guideline, process } = profileIds(profile, type);
  const line = {
    "ram:AssociatedDocumentLineDocument": { "ram:LineID": "1" },
    "ram:SpecifiedTradeProduct": { "ram:Name": item },
    "ram:SpecifiedLineTradeAgreement": { "ram:NetPriceProductTradePrice": { "ram:ChargeAmount": amount(net) } },
    "ram:SpecifiedLineTradeDelivery": { "ram:BilledQuantity": { "@unitCode": "C62", "#text": "1" } },
    "ram:SpecifiedLineTradeSettlement": {
      "ram:ApplicableTradeTax": {
        "ram:TypeCode": "VAT",
        "ram:CategoryCode": category,
        "ram:RateApplicablePercent": category === "O" ? null : rate,
      },
      "ram:SpecifiedTradeSettlementLineMonetarySummation": { "ram:LineTotalAmount": amount(net) },
    },
  };
  const settlement = {
    "ram:PaymentReference": reference,
    "ram:InvoiceCurrencyCode": currency,
    "ram:SpecifiedTradeSettlementPaymentMeans": {
      "ram:TypeCode": means,
      "ram:PayeePartyCreditorFinancialAccount": account && {
        "ram:IBANID": account.iban,
        "ram:AccountName": account.holder,
      },
      "ram:PayeeSpecifiedCreditorFinancialInstitution": account?.bic && { "ram:BICID": account.bic },
    },
    "ram:ApplicableTradeTax": {
      "ram:CalculatedAmount": amount(tax),
      "ram:TypeCode": "VAT",
      "ram:ExemptionReason": exemption?.reason,
      "ram:BasisAmount": amount(net),
      "ram:CategoryCode": category,
      "ram:ExemptionReasonCode": exemption?.code,
      "ram:RateApplicablePercent": rate,
    },
    "ram:BillingSpecifiedPeriod": {
      "ram:StartDateTime": dated(period.startsOn),
      "ram:EndDateTime": dated(period.endsOn),
    },
    "ram:SpecifiedTradePaymentTerms": { "ram:Description": terms, "ram:DueDateDateTime": dated(dueOn) },
    "ram:SpecifiedTradeSettlementHeaderMonetarySummation": {
      "ram:LineTotalAmount": amount(net),
      "ram:TaxBasisTotalAmount": amount(net),
      "ram:TaxTotalAmount": { "@currencyID": currency, "#text": amount(tax) },
      "ram:GrandTotalAmount": amount(net + tax),
      "ram:DuePayableAmount": amount(net + tax),
    },
    "ram:InvoiceReferencedDocument": corrects && {
      "ram:IssuerAssignedID": corrects.number,
      "ram:FormattedIssueDateTime": dated(corrects.issuedOn, "qdt"),
    },
  };
  const document = {
    "@xmlns:rsm": `${STANDARD}:CrossIndustryInvoice:100`,
    "@xmlns:ram": `${STANDARD}:ReusableAggregateBusinessInformationEntity:100`,
    "@xmlns:qdt": `${STANDARD}:QualifiedDataType:100`,
    "@xmlns:udt": `${STANDARD}:UnqualifiedDataType:100`,
    "rsm:ExchangedDocumentContext": {
      "ram:BusinessProcessSpecifiedDocumentContextParameter": process && { "ram:ID": process },
      "ram:GuidelineSpecifiedDocumentContextParameter": { "ram:ID": guideline },
    },
    "rsm:ExchangedDocument": {
      "ram:ID": number,
      "ram:TypeCode": type,
      "ram:IssueDateTime": dated(issuedOn),
      "ram:IncludedNote": notes.map((note) => ({ "ram:Content": note })),
    },
    "rsm:SupplyChainTradeTransaction": {
      "ram:IncludedSupplyChainTradeLineItem": line,
      "ram:ApplicableHeaderTradeAgreement": {
        "ram:BuyerReference": buyer.buyerReference ?? reference,
        "ram:SellerTradeParty": ciiParty(content, seller),
        "ram:BuyerTradeParty": ciiParty(content, buyer),
      },
      "ram:ApplicableHeaderTradeDelivery": {
        "ram:ActualDeliverySupplyChainEvent": { "ram:OccurrenceDateTime": dated(period.endsOn) },
      },
      "ram:ApplicableHeaderTradeSettlement": settlement,
    },
  };
  return toXml({ "rsm:CrossIndustryInvoice": document }, { pretty: true });
}
