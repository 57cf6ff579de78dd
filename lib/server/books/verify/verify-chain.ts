import { hashEntry, type Logged } from "@/lib/server/core/audit/record";
import type { Tx } from "@/lib/server/core/db";
import { remittanceSeal } from "../settlements/seal";

const BATCH = 2_000;

export interface Chain {
  head: Logged;
  /** The digests that entries vouch for, each with its entry. */
  seals: Map<string, Logged>;
}

/** Walks the audit log, and checks the recorded payments against it. */
export async function verifyChain(tx: Tx, report: (fault: string) => void): Promise<Chain> {
  const seals = new Map<string, Logged>();
  const remittances = new Map<string, number>();
  let head: Logged = { number: 0, hash: "" };
  for (;;) {
    const entries = await tx.auditEntry.findMany({
      where: { number: { gt: head.number } },
      orderBy: { number: "asc" },
      take: BATCH,
    });
    if (entries.length === 0) break;
    for (const entry of entries) {
      const { number, hash } = entry;
      if (number !== head.number + 1) report(`AuditEntry ${head.number + 1} is missing.`);
      else if (hashEntry(head.hash, entry) !== hash)
        report(`AuditEntry ${number} (${entry.action}) does not match its hash.`);
      else {
        const { seal, remittance } = JSON.parse(entry.details) as { seal?: string; remittance?: string };
        if (seal) seals.set(seal, { number, hash });
        if (remittance) remittances.set(remittance, number);
      }
      head = { number, hash };
    }
  }
  for (const row of await tx.remittance.findMany()) {
    if (!remittances.delete(remittanceSeal(row))) report(`Remittance ${row.id} is not what the audit log recorded.`);
  }
  for (const number of remittances.values()) report(`The Remittance of AuditEntry ${number} is missing or altered.`);
  return { head, seals };
}
