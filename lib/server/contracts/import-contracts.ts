import { readContractLanes } from "@/lib/files/read/lanes";
import { ownCarrierId, requireRole, type Actor } from "../access";
import { getAlliance } from "../alliance/get-alliance";
import { day, parse, type Input } from "../fields";
import { applyWhole, countOf } from "../imports/planned";
import { terminalCodes } from "../terminals/terminal-codes";
import { readUpload } from "../upload";
import { write } from "../write";
import { planContracts } from "./plan-contracts";

export async function importContracts(actor: Actor, input: Input): Promise<{ added: number; updated: number }> {
  requireRole(actor, "admin", "manager", "staff");
  const { file, options } = await readUpload(actor, input);
  const { validFrom } = parse({ validFrom: day("Valid from") }, input);
  return write(actor, "Uploaded contract lanes", input, async (tx) => {
    const codes = (await tx.carrier.findMany({ where: { id: ownCarrierId(actor) } })).map(({ code }) => code);
    const rows = readContractLanes(file, {
      ...options,
      currencyDigits: (await getAlliance(tx)).currencyDigits,
      terminals: await terminalCodes(tx, actor.carrierId),
      ...(actor.carrierId ? { ownCarrier: codes[0] } : { carriers: new Set(codes) }),
    });
    const changes = await applyWhole(await planContracts(tx, rows, validFrom), file.name);
    return { added: countOf(changes, "added"), updated: countOf(changes, "changed", "unchanged") };
  });
}
