import { toDate, today, toDay } from "@/lib/base/dates";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { choice, day, invalidField, parse, type Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { SOURCE_KINDS } from "@/lib/settlement/sources/kinds";
import { createPeriod } from "./create-period";

export async function openPeriod(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin");
  const data = parse(
    {
      startsOn: day("First day"),
      endsOn: day("Last day"),
      source: choice("Cost source", SOURCE_KINDS),
    },
    input,
  );
  if (data.endsOn < data.startsOn) throw invalidField("endsOn", "The last day cannot be before the first.");
  return write(actor, "period.opened", input, async (tx, log) => {
    const other = await tx.period.findFirst({
      where: { startsOn: { lte: toDate(data.endsOn) }, endsOn: { gte: toDate(data.startsOn) } },
    });
    if (other) {
      throw invalidField(
        "startsOn",
        `These dates overlap the period ${toDay(other.startsOn)} to ${toDay(other.endsOn)}.`,
      );
    }
    // A period that is opened late must not be overdue from the start.
    const period = await createPeriod(tx, data, data.source, data.endsOn > today() ? data.endsOn : today());
    return log({ period, before: null, after: period }, period.id);
  });
}
