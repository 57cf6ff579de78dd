import { toDate } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { type Actor, requireRole } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { record } from "@/lib/server/core/audit/record";
import { applyWhole } from "@/lib/server/core/change-set";
import { type Input, parse, day } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { prepareCarriers } from "@/lib/server/network/carriers/prepare-carriers";
import { prepareContracts } from "@/lib/server/network/contracts/prepare-contracts";
import { preparePlaces } from "@/lib/server/network/terminals/prepare-places";
import { findTerms } from "@/lib/server/network/terms/terms-view";
import { defaultTourSettings } from "@/lib/settlement/orders/tour-terms";
import { type FirmResult, USUAL_ROAD_FACTOR } from "@/lib/study/types";
import { findStudy, findStudyResult } from "./stored-study";

/** A lane that runs less often in a month than this is spot freight, and no contract. */
const REGULAR_TRIPS = 0.75;

function contractsOf(
  firm: FirmResult,
  months: number,
  codeOf: (code: string) => string,
): Parameters<typeof prepareContracts>[1] {
  return firm.lanes
    .filter(({ days }) => days / months >= REGULAR_TRIPS)
    .map(({ origin, destination, pallets, days, weekdays }, at) => ({
      ...{ row: at + 1, carrier: firm.code, origin: codeOf(origin), destination: codeOf(destination), weekdays },
      ...{ trips: Math.round(days / months), pallets: Math.ceil((100 * pallets) / months) / 100, revenue: null },
      ...{ reference: "", validFrom: null, validTo: null },
    }));
}

/** Makes members of a study's firms, with their places and regular lanes, and sets its terms if there are none yet. */
export async function adoptStudy(actor: Actor, input: Input): Promise<{ carriers: number; contracts: number }> {
  requireRole(actor, "admin");
  const { from } = parse({ from: day("The first day") }, input);
  return write(actor, "study.adopted", input, async (tx, log) => {
    const study = await findStudy(tx, actor, input.studyId);
    const result = await findStudyResult(tx, study);
    const members = await tx.carrier.findMany();
    const firms = result.firms.filter(({ code }) => !members.some((member) => member.code === code));
    if (firms.length === 0) throw new AppError("conflict", "All the firms of this study are members already.");
    const twin = firms.find(({ name }) => members.some((member) => member.name === name));
    if (twin)
      throw new AppError(
        "conflict",
        `A member is called ${twin.name} already. Rename or remove that firm in the study.`,
      );

    const carriers = firms.map(({ code, name }) => ({ code, name, joinedOn: from, leftOn: null }));
    const edits = await applyWhole(await prepareCarriers(tx, carriers, from));
    const used = new Set(
      firms.flatMap(({ lanes }) => lanes.flatMap(({ origin, destination }) => [origin, destination])),
    );
    const places = await preparePlaces(
      tx,
      result.terminals.filter(({ code }) => used.has(code)),
    );
    edits.push(...(await applyWhole(places)));
    const contracts = firms.flatMap((firm) => contractsOf(firm, result.length, places.codeOf));
    const added = await applyWhole(await prepareContracts(tx, contracts, from));
    if ((await tx.terms.count()) === 0) {
      const tours = defaultTourSettings((await getAlliance(tx)).units);
      const terms = { ...tours, ...result.terms, handlingRate: "4", roadFactor: USUAL_ROAD_FACTOR };
      await tx.terms.create({ data: { ...terms, validFrom: toDate(from), rule: "wrsm", basis: "tariff" } });
      await record(tx, actor, "terms.saved", { carriers: [], before: null, after: (await findTerms(tx, {}))[0] });
    }
    await tx.study.updateMany({ where: { id: study.id }, data: { adoptedAt: new Date() } });
    return log(
      { name: study.name, edits: [...edits, ...added] },
      { carriers: firms.length, contracts: contracts.length },
    );
  });
}
