import { toDate, toDay } from "@/lib/dates";
import { requireRole, type Actor } from "../access";
import { choice, day, invalidField, parse, type Input } from "../fields";
import { write } from "../write";

export async function openPeriod(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin");
  const data = parse(
    {
      startsOn: day("First day").transform(toDate),
      endsOn: day("Last day").transform(toDate),
      source: choice("Cost source", ["lanes", "table"]),
    },
    input,
  );
  if (data.endsOn < data.startsOn) throw invalidField("endsOn", "The last day cannot be before the first.");
  return write(actor, async (tx) => {
    const other = await tx.period.findFirst({
      where: { startsOn: { lte: data.endsOn }, endsOn: { gte: data.startsOn } },
    });
    if (other) {
      throw invalidField(
        "startsOn",
        `These dates overlap the period ${toDay(other.startsOn)} to ${toDay(other.endsOn)}.`,
      );
    }
    return (await tx.period.create({ data })).id;
  });
}
