import { toDate, toDateOrNull } from "@/lib/base/dates";
import { notFound, requireRole, type Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import {
  day,
  id,
  invalid,
  invalidField,
  optional,
  parse,
  text,
  type Input,
  weekdayList,
} from "@/lib/server/core/fields";
import { findCarrier } from "@/lib/server/core/find-carrier";
import { write } from "@/lib/server/core/write";
import { laneFields } from "../lane-fields";
import { endsByName } from "../terminals/named-ends";
import { linkProblems, terminalCodes } from "../terminals/terminal-codes";
import { makeKnown } from "../terminals/visibility";
import { validityFault } from "./overlap";

/** Adds a contract lane, or with `contractId` changes one, and returns its id. */
export async function saveContract(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin", "manager", "staff");
  return write(actor, "contract.saved", input, async (tx, log) => {
    const carrierId = (await findCarrier(tx, actor, input.carrierId)).id;
    const { contractId, ...fields } = parse(
      {
        ...laneFields((await getAlliance(tx)).currencyDigits),
        contractId: optional(id()),
        reference: optional(text("Reference", 100)).transform((reference) => reference ?? ""),
        weekdays: weekdayList("Weekdays").optional(),
        validFrom: day("Valid from").transform(toDate),
        validTo: optional(day("Valid to")).transform(toDateOrNull),
      },
      (await endsByName(tx, actor.carrierId))(input),
    );
    const before = contractId ? await tx.contractLane.findFirst({ where: { id: contractId, carrierId } }) : null;
    if (contractId && !before) throw notFound("lane");
    const problems = linkProblems(fields, await terminalCodes(tx, actor.carrierId));
    if (problems.length > 0) throw invalid(problems);

    // A program that knows nothing of weekdays must not clear them.
    const weekdays = input.weekdays === undefined ? (before?.weekdays ?? []) : (fields.weekdays ?? []);
    const data = { ...fields, weekdays, carrierId };
    const { origin, destination, reference } = data;
    const sameKey = await tx.contractLane.findMany({
      where: { carrierId, origin, destination, reference, id: { not: contractId ?? undefined } },
    });
    const fault = validityFault(data, sameKey);
    if (fault) throw invalidField("validFrom", fault);
    await makeKnown(tx, carrierId, [data]);
    const saved = contractId
      ? tx.contractLane.update({ where: { id: contractId }, data })
      : tx.contractLane.create({ data });
    return log({ carriers: [data], before, after: data }, (await saved).id);
  });
}
