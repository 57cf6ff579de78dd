import { readContractLanes } from "@/lib/files/read/lanes";
import { ownCarrierId, requireRole, type Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { applyWhole, countOf } from "@/lib/server/core/change-set";
import { day, parse, type Input } from "@/lib/server/core/fields";
import { readUpload } from "@/lib/server/core/upload";
import { write } from "@/lib/server/core/write";
import { terminalCodes } from "../terminals/terminal-codes";
import { prepareContracts } from "./prepare-contracts";

export async function importContracts(actor: Actor, input: Input): Promise<{ added: number; updated: number }> {
  requireRole(actor, "admin", "manager", "staff");
  const { file, options } = await readUpload(actor, input);
  const { validFrom } = parse({ validFrom: day("Valid from") }, input);
  return write(actor, "contract.uploaded", input, async (tx, log) => {
    const codes = (await tx.carrier.findMany({ where: { id: ownCarrierId(actor) } })).map(({ code }) => code);
    const rows = readContractLanes(file, {
      ...options,
      currencyDigits: (await getAlliance(tx)).currencyDigits,
      terminals: await terminalCodes(tx, actor.carrierId),
      ...(actor.carrierId ? { ownCarrier: codes[0] } : { carriers: new Set(codes) }),
    });
    const prepared = await prepareContracts(tx, rows, validFrom);
    return log(
      { file, edits: await applyWhole(prepared, file.name) },
      { added: countOf(prepared.changes, "added"), updated: countOf(prepared.changes, "changed", "unchanged") },
    );
  });
}
