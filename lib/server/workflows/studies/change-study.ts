import { type Actor, requireRole } from "@/lib/server/core/access";
import { type Input, parse, text } from "@/lib/server/core/fields";
import { deleteRuns } from "@/lib/server/core/jobs/active-run";
import { write } from "@/lib/server/core/write";
import { TARIFF_FIELDS, WAIT_FIELD } from "@/lib/server/network/terms/tariff-fields";
import { findStudy, STORED_STUDY_TERMS, studyAgain } from "./stored-study";

/** Gives a study another name or other terms, and works it out again. */
export async function changeStudy(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { capacity, loadedRate, emptyRate } = TARIFF_FIELDS;
  const { name, ...terms } = parse(
    { name: text("Name", 100), capacity, loadedRate, emptyRate, maxWait: WAIT_FIELD },
    input,
  );
  await write(actor, "study.changed", input, async (tx, log) => {
    const { id } = await findStudy(tx, actor, input.studyId);
    await tx.study.updateMany({ where: { id }, data: { name, terms: STORED_STUDY_TERMS.write(terms) } });
    await studyAgain(tx, id);
    return log({ name, change: "Changed its assumptions" });
  });
}

/** Removes it with all its lists. */
export async function deleteStudy(actor: Actor, input: Input): Promise<void> {
  await write(actor, "study.removed", input, async (tx, log) => {
    const { id, name } = await findStudy(tx, actor, input.studyId);
    await deleteRuns(tx, { studyId: id });
    await tx.studyFirm.deleteMany({ where: { studyId: id } });
    await tx.study.deleteMany({ where: { id } });
    return log({ name });
  });
}
