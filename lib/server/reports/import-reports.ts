import { AppError } from "@/lib/errors";
import { readCostsBorne } from "@/lib/files/read/costs-borne";
import { readLanes } from "@/lib/files/read/lanes";
import { listOf } from "@/lib/format";
import { activityOf } from "@/lib/settlement/cost-report";
import { requireRole, type Actor } from "../access";
import { getAlliance } from "../alliance/get-alliance";
import { membersOf } from "../carriers/membership";
import { flag, invalidField, parse, type Input } from "../fields";
import { findUnfinishedPeriod } from "../periods/find-period";
import { terminalCodes } from "../terminals/terminal-codes";
import { hasFile, readUpload } from "../upload";
import { write } from "../write";
import { isEditable } from "./find-report";
import { contractedLanes, replaceLanes } from "./report-lanes";

/** The admin fills many members' reports at once, from a file of `lanes`, one of `costs`, or both. */
export async function importReports(actor: Actor, input: Input): Promise<{ reports: number; lanes: number }> {
  requireRole(actor, "admin");
  const { submit } = parse({ submit: flag() }, input);
  const laneFile = hasFile(input.lanes) ? await readUpload(actor, input, "lanes") : null;
  const costFile = hasFile(input.costs) ? await readUpload(actor, input, "costs") : null;
  if (!laneFile && !costFile) throw invalidField("lanes", "Choose a file of lanes, one of costs, or both.");

  return write(actor, "Uploaded reports", input, async (tx) => {
    const period = await findUnfinishedPeriod(tx, actor, input.periodId);
    const members = await membersOf(tx, period);
    const known = {
      currencyDigits: (await getAlliance(tx)).currencyDigits,
      carriers: new Set(members.map((member) => member.code)),
      terminals: await terminalCodes(tx),
    };
    const lanes = laneFile ? readLanes(laneFile.file, { ...laneFile.options, ...known }) : [];
    const costs = costFile ? readCostsBorne(costFile.file, { ...costFile.options, ...known }) : [];
    const codes = new Set([...lanes, ...costs].map((row) => row.carrier));
    const reports = await tx.report.findMany({ where: { periodId: period.id } });
    const named = members
      .filter(({ code }) => codes.has(code))
      .map((member) => ({
        member,
        report: reports.find(({ carrierId }) => carrierId === member.id) ?? null,
        figures: costs.find((row) => row.carrier === member.code),
      }));
    const namesOf = (slots: typeof named): string => listOf(slots.map(({ member }) => member.name));

    const locked = named.filter(({ report }) => !isEditable(report));
    if (locked.length > 0) {
      throw new AppError(
        "conflict",
        `Nothing was saved, because of reports already submitted. Return these first: ${namesOf(locked)}.`,
      );
    }
    const costless = named.filter(({ figures }) => !figures);
    if (submit && costless.length > 0) {
      throw invalidField(
        "costs",
        `A report is submitted only with its costs, and no costs row was found for ${namesOf(costless)}.`,
      );
    }

    for (const { member, report, figures } of named) {
      const key = { periodId: period.id, carrierId: member.id };
      const data = {
        ...figures?.costs,
        ...(figures && activityOf(figures)),
        status: submit ? ("submitted" as const) : undefined,
      };
      const { id } = await tx.report.upsert({
        where: { periodId_carrierId: key },
        create: { ...key, ...data },
        update: { ...data, version: { increment: 1 } },
      });
      // A lanes file speaks for every carrier in the import: one that it leaves out carried nothing.
      if (laneFile)
        await replaceLanes(
          tx,
          id,
          lanes.filter((lane) => lane.carrier === member.code),
        );
      else if (!report) await replaceLanes(tx, id, await contractedLanes(tx, member.id, period));
    }
    return { reports: named.length, lanes: lanes.length };
  });
}
