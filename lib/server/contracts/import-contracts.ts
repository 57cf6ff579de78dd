import { toDate, toDateOrNull } from "@/lib/dates";
import type { Problem } from "@/lib/errors";
import { readContractLanes } from "@/lib/files/read/lanes";
import { ownCarrierId, requireRole, type Actor } from "../access";
import { getAlliance } from "../alliance/get-alliance";
import { day, invalid, parse, type Input } from "../fields";
import { laneFigures } from "../lane-fields";
import { terminalCodes } from "../terminals/terminal-codes";
import { readUpload } from "../upload";
import { write } from "../write";
import { contractKey, validityFault, type Contract } from "./overlap";

const identity = (contract: Contract): string => contractKey(contract) + contract.validFrom.getTime();

/** Adds the file's lanes. A row with the link, reference and first day of a stored contract replaces it. */
export async function importContracts(actor: Actor, input: Input): Promise<{ added: number; updated: number }> {
  requireRole(actor, "admin", "manager", "staff");
  const { file, options } = await readUpload(actor, input);
  const { validFrom } = parse({ validFrom: day("Valid from") }, input);

  return write(actor, "Uploaded contract lanes", input, async (tx) => {
    const carriers = await tx.carrier.findMany({ where: { id: ownCarrierId(actor) } });
    const ids = new Map(carriers.map(({ code, id }) => [code, id]));
    const rows = readContractLanes(file, {
      ...options,
      currencyDigits: (await getAlliance(tx)).currencyDigits,
      terminals: await terminalCodes(tx),
      ...(actor.carrierId ? { ownCarrier: carriers[0].code } : { carriers: new Set(ids.keys()) }),
    });
    const incoming = rows.map((row) => ({
      ...laneFigures(row),
      carrierId: ids.get(row.carrier) ?? "",
      reference: row.reference,
      validFrom: toDate(row.validFrom ?? validFrom),
      validTo: toDateOrNull(row.validTo),
    }));

    const stored = await tx.contractLane.findMany({ where: { carrierId: ownCarrierId(actor) } });
    const named = new Set(incoming.map(identity));
    const byKey = new Map<string, Contract[]>();
    const keep = (contract: Contract): unknown =>
      byKey.set(contractKey(contract), [...(byKey.get(contractKey(contract)) ?? []), contract]);
    stored.filter((contract) => !named.has(identity(contract))).forEach(keep);

    const problems: Problem[] = [];
    incoming.forEach((contract, index) => {
      const cause = validityFault(contract, byKey.get(contractKey(contract)) ?? []);
      if (cause) problems.push({ file: file.name, row: rows[index].row, cause });
      else keep(contract);
    });
    if (problems.length > 0) throw invalid(problems);

    const replaced = stored.filter((contract) => named.has(identity(contract))).map(({ id }) => id);
    await tx.contractLane.deleteMany({ where: { id: { in: replaced } } });
    await tx.contractLane.createMany({ data: incoming });
    return { added: incoming.length - replaced.length, updated: replaced.length };
  });
}
