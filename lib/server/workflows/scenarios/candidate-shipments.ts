import { toDate, isDayIn } from "@/lib/base/dates";
import type { Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";
import { type Input, parse, invalidField, invalid, code } from "@/lib/server/core/fields";
import { hasFile, toInputFile, readSettings } from "@/lib/server/core/upload";
import { rangeOf } from "@/lib/server/network/carriers/membership";
import { termsOn } from "@/lib/server/network/terms/terms-view";
import { findPeriod } from "@/lib/server/periods/find-period";
import { toLane } from "@/lib/settlement/reported-lanes";
import type { Changes } from "@/lib/settlement/sources/cost-source";
import { USUAL_STUDY_TERMS } from "@/lib/study/types";
import { readLists } from "../studies/work-out-study";

/** A candidate's lanes from its list of `shipments`, with the places that they use. Read before the write, as that takes a while. */
export async function readCandidateShipments(actor: Actor, input: Input): Promise<Changes["joining"]> {
  if (!hasFile(input.shipments)) return null;
  const { candidateCode } = parse({ candidateCode: code("The candidate's code") }, input);
  const period = rangeOf(await findPeriod(db(), actor, input.periodId));
  const file = await toInputFile(input.shipments);
  const list = { code: candidateCode, name: candidateCode, statedCost: null, file, settings: readSettings(input) };
  const capacity = (await termsOn(db(), toDate(period.startsOn)))?.capacity ?? USUAL_STUDY_TERMS.capacity;
  const { readings, firms, terminals } = await readLists([list], capacity);
  const [{ questions, problems, rejected }] = readings;
  if (questions.length > 0)
    throw invalidField("shipments", `${questions[0].question} Mend the file, or try it in a study, which asks.`);
  if (problems.length > 0) throw invalid(problems);
  const lanes = firms[0].lanes
    .filter(({ date }) => date && isDayIn(date, period))
    .map((lane) => toLane(candidateCode, { ...lane, revenue: null }));
  if (lanes.length === 0)
    throw invalidField(
      "shipments",
      `No usable shipment lies between ${period.startsOn} and ${period.endsOn}. ${rejected.join(". ")}`.trim(),
    );
  for (const reason of rejected) actor.notify?.(`Left out. ${reason}.`);
  const used = new Set(lanes.flatMap(({ origin, destination }) => [origin, destination]));
  const ends = terminals.filter((terminal) => used.has(terminal.code));
  return {
    lanes,
    terminals: ends.map(({ code, latitude, longitude }) => ({
      code,
      latitude,
      longitude,
      kind: "terminal",
      owners: [],
    })),
  };
}
