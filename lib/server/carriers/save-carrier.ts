import { toDate, toDateOrNull } from "@/lib/dates";
import { MAX_CARRIERS } from "@/lib/files/read/limits";
import { requireRole, type Actor } from "../access";
import { code, day, invalid, invalidField, optional, parse, text, type Input } from "../fields";
import { overLimit } from "../imports/planned";
import { write } from "../write";
import { findCarrier } from "./find-carrier";
import { membershipFault } from "./membership";

/** Adds a carrier, or with `carrierId` changes its name and dates. A code never changes: the books go by it. */
export async function saveCarrier(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin");
  return write(actor, "Saved a carrier", input, async (tx) => {
    const before = input.carrierId ? await findCarrier(tx, actor, input.carrierId) : null;
    const data = parse(
      {
        code: code("Code"),
        name: text("Name"),
        joinedOn: day("Joins on").transform(toDate),
        leftOn: optional(day("Last day")).transform(toDateOrNull),
      },
      { ...input, code: before?.code ?? input.code },
    );
    const fault = await membershipFault(tx, before, data);
    if (fault) throw invalidField(data.leftOn ? "leftOn" : "joinedOn", fault);
    if (before) return (await tx.carrier.update({ where: { id: before.id }, data })).id;
    if (await tx.carrier.findUnique({ where: { code: data.code } })) {
      throw invalidField("code", `Another carrier has the code ${data.code}.`);
    }
    const excess = overLimit((await tx.carrier.count()) + 1, MAX_CARRIERS, "carriers");
    if (excess.length > 0) throw invalid(excess);
    return (await tx.carrier.create({ data })).id;
  });
}
