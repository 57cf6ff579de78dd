import { Parser } from "saxen";
import { sum } from "@/lib/base/money";
import { parseDate } from "@/lib/files/read/dates";
import { Faults } from "@/lib/files/read/faults";
import { localName } from "@/lib/files/read/xlsx/xml";
import { statementAmount, type BankTransfer, type BankEntry, type BankStatement } from "./types";

interface XmlNode {
  name: string;
  text: string;
  currency?: string;
  children: XmlNode[];
}

const DEEPEST = 50;

function parseTree(text: string, faults: Faults): XmlNode {
  const open: XmlNode[] = [{ name: "", text: "", children: [] }];
  const damaged = (): never => faults.stop({ cause: "the XML is damaged or cut short. Download the statement again." });
  const add = (piece: string): string => (open[open.length - 1].text += piece);
  const parser = new Parser()
    .on("openTag", (name, attributes) => {
      const node: XmlNode = { name: localName(name), text: "", children: [] };
      if (node.name.endsWith("Amt")) node.currency = attributes().Ccy;
      open[open.length - 1].children.push(node);
      if (open.push(node) > DEEPEST) damaged();
    })
    .on("closeTag", () => open.pop())
    .on("text", (piece, decode) => add(decode(piece)))
    .on("cdata", add)
    .on("error", damaged);
  parser.write(text);
  parser.end();
  return open.length === 1 ? open[0] : damaged();
}

/** The elements at a path such as "RmtInf/Ustrd". */
function at(node: XmlNode | undefined, path: string): XmlNode[] {
  return path
    .split("/")
    .reduce(
      (nodes, name) => nodes.flatMap(({ children }) => children.filter((one) => one.name === name)),
      node ? [node] : [],
    );
}

/** The text at the first of these paths that has one. */
function textAt(node: XmlNode | undefined, ...paths: string[]): string {
  return (
    paths
      .flatMap((path) => at(node, path))
      .map(({ text }) => text.trim())
      .find(Boolean) ?? ""
  );
}

function signed(node: XmlNode): bigint | null {
  const [amount, side] = [statementAmount(textAt(node, "Amt")), textAt(node, "CdtDbtInd")];
  return amount === null || !["CRDT", "DBIT"].includes(side) ? null : side === "DBIT" ? -amount : amount;
}

/** Only a charge that is said, or shown, to have been taken out of the entry. Others are billed apart. */
function feeOf(node: XmlNode, entry: XmlNode): bigint {
  const amountAt = (from: XmlNode, path: string): bigint | null =>
    statementAmount(at(from, path)[0]?.text.trim() ?? "");
  const [ordered] = at(node, "AmtDtls/InstdAmt/Amt");
  const [moved] = [...at(node, "Amt"), ...at(node, "AmtDtls/TxAmt/Amt"), ...at(entry, "Amt")];
  const isShown =
    ordered &&
    ordered.currency === moved.currency &&
    statementAmount(ordered.text.trim()) !== statementAmount(moved.text.trim());
  const charges = [at(node, "Chrgs/Rcrd"), at(node, "Chrgs")].find(({ length }) => length > 0) ?? [];
  return sum(
    charges.map((charge) => {
      const said = at(charge, "ChrgInclInd")[0]?.text.trim();
      const isTaken = said === undefined ? isShown : ["true", "1"].includes(said);
      return isTaken ? (amountAt(charge, "Amt") ?? amountAt(charge, "TtlChrgsAndTaxAmt") ?? 0n) : 0n;
    }),
  );
}

function transferOf(node: XmlNode | undefined, entry: XmlNode, other: string, currency: string): BankTransfer {
  const amounts = ["Amt", "AmtDtls/TxAmt/Amt", "AmtDtls/InstdAmt/Amt"].flatMap((path) => at(node, path));
  const texts = ["RmtInf/Ustrd", "RmtInf/Strd/CdtrRefInf/Ref", "RmtInf/Strd/RfrdDocInf/Nb"].flatMap((path) =>
    at(node, path),
  );
  const party = `RltdPties/${other}`;
  return {
    amount: statementAmount(amounts.find((one) => one.currency === currency)?.text.trim() ?? ""),
    fee: node ? feeOf(node, entry) : 0n,
    endToEnd: textAt(node, "Refs/EndToEndId") || null,
    text: texts.map(({ text }) => text.trim()).join(" ") || textAt(node, "AddtlTxInf") || textAt(entry, "AddtlNtryInf"),
    otherName: textAt(node, `${party}/Nm`, `${party}/Pty/Nm`),
    otherAccount: textAt(node, `${party}Acct/Id/IBAN`, `${party}Acct/Id/Othr/Id`),
  };
}

function entryOf(node: XmlNode, number: number, faults: Faults): BankEntry {
  const [amount, day] = [
    signed(node),
    textAt(node, "BookgDt/Dt", "BookgDt/DtTm", "ValDt/Dt", "ValDt/DtTm").slice(0, 10),
  ];
  if (amount === null || parseDate(day).dmy !== day)
    return faults.stop({ cause: `entry ${number} has no readable amount, side or date` });
  const currency = at(node, "Amt")[0].currency ?? "";
  const details = at(node, "NtryDtls/TxDtls");
  const isReversal = ["true", "1"].includes(textAt(node, "RvslInd"));
  const transfers = (details.length > 0 ? details : [undefined]).map((one) => {
    // A transfer that comes back still names its parties as they were.
    const isBack = isReversal || at(one, "RtrInf").length > 0;
    return transferOf(one, node, amount > 0n !== isBack ? "Dbtr" : "Cdtr", currency);
  });
  if (transfers.length === 1) transfers[0].fee ||= feeOf(node, node);
  return {
    ...{ amount, currency, day, transfers, bankReference: textAt(node, "AcctSvcrRef", "NtryRef") },
    isReversal,
    isReturn: details.length === 1 && at(details[0], "RtrInf").length > 0,
    batchSize: Math.max(transfers.length, Number(textAt(node, "NtryDtls/Btch/NbOfTxs")) || 1),
  };
}

/** The booked entries of a camt.053 file, of any version. It is read leniently, as banks bend the schema. */
export function readCamt(text: string, faults: Faults): BankStatement[] {
  const statements = at(parseTree(text, faults), "Document/BkToCstmrStmt/Stmt");
  if (statements.length === 0)
    faults.stop({ cause: "this XML is no camt.053 statement. Ask your bank for that format, or for MT940." });
  return statements.map((node) => {
    const balance = (...types: string[]): bigint | null => {
      const found = types.flatMap((type) => at(node, "Bal").filter((one) => textAt(one, "Tp/CdOrPrtry/Cd") === type));
      return found.length > 0 ? signed(found[0]) : null;
    };
    const booked = at(node, "Ntry").filter((entry) => ["", "BOOK"].includes(textAt(entry, "Sts/Cd", "Sts")));
    return {
      ...{ id: textAt(node, "Id"), account: textAt(node, "Acct/Id/IBAN", "Acct/Id/Othr/Id") },
      ...{ opening: balance("OPBD", "PRCD"), closing: balance("CLBD") },
      entries: booked.map((entry, index) => entryOf(entry, index + 1, faults)),
    };
  });
}
