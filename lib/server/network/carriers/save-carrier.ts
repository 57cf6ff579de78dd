import { sameButForCase } from "@/lib/base/codes";
import { toDate, toDateOrNull } from "@/lib/base/dates";
import { MAX_CARRIERS } from "@/lib/files/read/limits";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { overLimit } from "@/lib/server/core/change-set";
import {
  code,
  day,
  invalid,
  invalidField,
  optional,
  parse,
  text,
  type Input,
  currencyField,
} from "@/lib/server/core/fields";
import { findCarrier } from "@/lib/server/core/find-carrier";
import { write } from "@/lib/server/core/write";
import { membershipFault } from "./membership";

/** Adds a carrier, or with `carrierId` changes its name and dates. A code never changes: the books go by it. */
export async function saveCarrier(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin");
  return write(actor, "carrier.saved", input, async (tx, log) => {
    const before = input.carrierId ? await findCarrier(tx, actor, input.carrierId) : null;
    const { currency: typed, ...fields } = parse(
      {
        code: code("Code"),
        name: text("Name"),
        joinedOn: day("Joins on").transform(toDate),
        leftOn: optional(day("Last day")).transform(toDateOrNull),
        currency: optional(currencyField("The currency")),
      },
      { ...input, code: before?.code ?? input.code },
    );
    const currency = typed === (await getAlliance(tx)).currency ? null : typed;
    const data = { ...fields, ...("currency" in input && { currency }) };
    const fault = await membershipFault(tx, before, data);
    if (fault) throw invalidField(data.leftOn ? "leftOn" : "joinedOn", fault);
    const others = await tx.carrier.findMany({ where: { id: { not: before?.id } } });
    const twin =
      !before &&
      sameButForCase(
        data.code,
        others.map((other) => other.code),
      );
    if (twin) throw invalidField("code", `Another carrier has the code ${twin}.`);
    // Lists to choose from show the name alone.
    if (data.name !== before?.name && others.some(({ name }) => name === data.name))
      throw invalidField("name", `Another carrier is called ${data.name}.`);
    const excess = before ? [] : overLimit(others.length + 1, MAX_CARRIERS, "carriers");
    if (excess.length > 0) throw invalid(excess);
    const after = await (before ? tx.carrier.update({ where: { id: before.id }, data }) : tx.carrier.create({ data }));
    return log({ carriers: [after.code], before, after }, after.id);
  });
}
