import { toDay } from "@/lib/base/dates";
import type { Logged } from "@/lib/server/core/audit/record";
import { snapshot } from "@/lib/server/core/db";
import { recordObstacles } from "@/lib/server/periods/record/fill-reports";
import { isSettled } from "@/lib/settlement/calendar";
import { settlementSeal } from "../settlements/seal";
import { verifyChain } from "./verify-chain";
import { verifyNumbers } from "./verify-invoices";
import { verifyReports } from "./verify-reports";
import { verifySettlement, type VerifyOptions } from "./verify-settlement";

export interface Verification {
  faults: string[];
  settlements: number;
  /** Those whose split was taken as stored, and everything after it recomputed. */
  splitsTakenAsStored: number;
  head: Logged;
}

const DAY_MS = 86_400_000;

/** Recomputes every final settlement and checks the audit log. For the command line alone. */
export function verifyBooks(options: VerifyOptions): Promise<Verification> {
  return snapshot(async (tx) => {
    const faults: string[] = [];
    const { head, seals } = await verifyChain(tx, (fault) => faults.push(fault));
    await verifyNumbers(tx, (fault) => faults.push(fault));
    const finals = await tx.settlement.findMany({
      where: { status: "final" },
      select: { id: true, revision: true, basis: true, auditEntry: true, auditHash: true, period: true },
      orderBy: { number: "asc" },
    });
    let splitsTakenAsStored = 0;
    for (const { id, revision, basis, auditEntry, auditHash, period } of finals) {
      const where = `period ${toDay(period.startsOn)} to ${toDay(period.endsOn)}, revision ${revision}`;
      const report = (row: string, fault: string): unknown => faults.push(`${row} (${where}) ${fault}.`);
      try {
        if (!(await verifySettlement(tx, id, options, report))) splitsTakenAsStored++;
        const isLast = !finals.some((other) => other.period.id === period.id && other.revision > revision);
        if (isLast && isSettled(period)) await verifyReports(tx, period.id, revision, report);
        if (isLast && isSettled(period) && basis === "record" && (await recordObstacles(tx, period)).length > 0)
          report("The record", "is not the one that was settled");
      } catch (error) {
        report(`Settlement ${id}`, `cannot be recomputed: ${error instanceof Error ? error.message : error}`);
      }
      const seal = await settlementSeal(tx, id);
      const entry = seals.get(seal);
      seals.delete(seal);
      if (entry?.number !== auditEntry || entry.hash !== auditHash)
        report(`Settlement ${id}`, `is not what AuditEntry ${auditEntry} sealed`);
    }
    for (const { number } of seals.values()) {
      if (!finals.some(({ auditEntry }) => auditEntry === number))
        faults.push(`The final Settlement that AuditEntry ${number} sealed is missing.`);
    }
    return { faults, settlements: finals.length, splitsTakenAsStored, head };
  }, DAY_MS);
}
