import type { Observer } from "../support/observer";

/** Each kind of fact, as one line for each row that bears it out. */
const FACTS = {
  request: `SELECT key FROM "Receipt"`,
  logged: `SELECT action FROM "AuditEntry" WHERE actor <> 'LaneShare' AND action = ANY($1)`,
  period: `SELECT "startsOn"::text FROM "Period"`,
  uploaded: `SELECT "periodId" FROM "Import"`,
  applied: `SELECT "periodId" FROM "Import" WHERE "appliedAt" IS NOT NULL`,
  lanes: `SELECT concat_ws(' ', "periodId", count(*), sum(trips)) FROM "ReportLane" JOIN "Report" ON id = "reportId" GROUP BY "periodId"`,
  costs: `SELECT concat_ws(' ', "periodId", sum(other)) FROM "Report" GROUP BY "periodId" HAVING sum(other) > 0`,
  approved: `SELECT "periodId" FROM "Report" WHERE status = 'approved'`,
  run: `SELECT concat_ws(' ', kind, status, coalesce("periodId", "importId")) FROM "Run" WHERE kind <> 'dispatch'`,
  settlement: `SELECT "periodId" FROM "Settlement"`,
  published: `SELECT id FROM "Settlement" WHERE "publishedAt" IS NOT NULL`,
  final: `SELECT concat_ws(' ', id, number) FROM "Settlement" WHERE status = 'final'`,
  balance: `SELECT concat_ws(' ', "periodId", code, balance) FROM "SettlementLine" JOIN "Settlement" s ON s.id = "settlementId" JOIN "Carrier" c ON c.id = "carrierId"`,
  paid: `SELECT concat_ws(' ', "paymentId", amount, note) FROM "Remittance"`,
  invoice: `SELECT concat_ws(' ', "settlementId", code, abs(net)) FROM "Invoice" JOIN "Carrier" c ON c.id = "carrierId"`,
  booked: `SELECT concat_ws(' ', "carrierId", day, origin) FROM "LaneBooking"`,
  carried: `SELECT concat_ws(' ', l."carrierId", l.day, l.origin) FROM "TourLoad" l JOIN "Tour" t ON t.id = "tourId" WHERE t.status IN ('offered', 'accepted')`,
  accepted: `SELECT id FROM "Tour" WHERE status = 'accepted'`,
};

type Kind = keyof typeof FACTS;

/** What the user was told has happened. It is kept outside the program, and the database must match it exactly. */
export class Ledger {
  private readonly facts = new Map(Object.keys(FACTS).map((kind) => [kind as Kind, [] as string[]]));

  note(kind: Kind, ...parts: (string | number | bigint)[]): void {
    this.facts.get(kind)?.push(parts.join(" "));
  }

  count(kind: Kind): number {
    return this.facts.get(kind)?.length ?? 0;
  }

  /** Every fact that was lost, and every row too many. */
  async differences(observer: Observer): Promise<string[]> {
    const differences: string[] = [];
    for (const [kind, noted] of this.facts) {
      const stored = await observer.column(FACTS[kind], ...(kind === "logged" ? [[...new Set(noted)]] : []));
      const surplus = new Map<string, number>();
      for (const fact of stored) surplus.set(fact, (surplus.get(fact) ?? 0) + 1);
      for (const fact of noted) surplus.set(fact, (surplus.get(fact) ?? 0) - 1);
      for (const [fact, count] of surplus)
        if (count !== 0) differences.push(`${count < 0 ? "Lost" : "Too many"} (${Math.abs(count)}): ${kind} ${fact}`);
    }
    return differences;
  }
}
