export interface Entry {
  /** With a sign and two decimals. */
  amount: string;
  day?: string;
  text?: string;
  account?: string;
  isReversal?: boolean;
  fee?: string;
  /** The transfers of a batch. */
  parts?: Entry[];
}

export const DAY = "2026-05-04";

/** A well-formed IBAN at a bank code that no bank has. */
export function iban(account: number): string {
  const bban = `00000000${String(account).padStart(10, "0")}`;
  return `DE${String(98n - (BigInt(`${bban}131400`) % 97n)).padStart(2, "0")}${bban}`;
}

const bare = (amount: string) => amount.replace("-", "");
const side = (amount: string) => (amount.startsWith("-") ? "DBIT" : "CRDT");

function details({ amount, text = "", account, fee, isReversal }: Entry) {
  const role = amount.startsWith("-") === Boolean(isReversal) ? "Dbtr" : "Cdtr";
  return `<TxDtls><Amt Ccy="EUR">${bare(amount)}</Amt>
    ${fee ? `<Chrgs><Rcrd><Amt Ccy="EUR">${fee}</Amt><CdtDbtInd>DBIT</CdtDbtInd><ChrgInclInd>true</ChrgInclInd></Rcrd></Chrgs>` : ""}
    ${account ? `<RltdPties><${role}Acct><Id><IBAN>${account}</IBAN></Id></${role}Acct></RltdPties>` : ""}
    <RmtInf><Ustrd>${text}</Ustrd></RmtInf></TxDtls>`;
}

/** As from a bank that gives every statement and every entry the same id. */
export function camt(account: string, entries: Entry[]): string {
  const written = entries.map(
    (entry) => `<Ntry><Amt Ccy="EUR">${bare(entry.amount)}</Amt><CdtDbtInd>${side(entry.amount)}</CdtDbtInd>
      <RvslInd>${Boolean(entry.isReversal)}</RvslInd><Sts><Cd>BOOK</Cd></Sts><BookgDt><Dt>${entry.day ?? DAY}</Dt></BookgDt>
      <AcctSvcrRef>1</AcctSvcrRef><NtryDtls>${(entry.parts ?? [entry]).map(details).join("")}</NtryDtls></Ntry>`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
    <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.08"><BkToCstmrStmt><Stmt><Id>1</Id>
    <Acct><Id><IBAN>${account}</IBAN></Id></Acct>${written.join("")}</Stmt></BkToCstmrStmt></Document>`;
}

export function mt940(account: string, entries: Entry[], closing = "0,00"): string {
  const lines = entries.flatMap(({ amount, day = DAY, text = "", account = "", isReversal }) => {
    const mark = isReversal ? (amount.startsWith("-") ? "RC" : "RD") : amount.startsWith("-") ? "D" : "C";
    const purpose = `SVWZ+${text}`.match(/.{1,27}/g)?.map((part, at) => `?2${at}${part}`) ?? [];
    return [
      `:61:${day.slice(2).replaceAll("-", "")}${mark}${bare(amount).replace(".", ",")}NTRFNONREF`,
      `:86:166?00GUTSCHRIFT${purpose.join("\r\n")}?31${account}?32Müller`,
    ];
  });
  return [
    ":20:STARTUMS",
    `:25:${account}`,
    ":28C:0",
    ":60F:C260501EUR0,00",
    ...lines,
    `:62F:C260531EUR${closing}`,
    "-",
  ].join("\r\n");
}
