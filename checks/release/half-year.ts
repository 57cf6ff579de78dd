import { csv } from "@/tests/support/files";
import { toForm, type Browser } from "../support/browser";
import { until } from "../support/wait";
import { inputFile, FIRST_TERMS, type FoundedAlliance } from "./alliance";
import type { Subjects } from "./recording";

/** Plays six months that leave every kind of stored data behind, each in another state. */
export class HalfYear {
  constructor(private readonly alliance: FoundedAlliance) {}

  async play(): Promise<Subjects> {
    const { admin, manager, observer, ids } = this.alliance;

    const corrected = await this.open("01-31", "lanes");
    await this.report(corrected);
    await this.finalise(corrected, (settlementId) => this.dispute(settlementId, true));
    await this.pay(corrected);
    await admin.submit("startCorrectionAction", { periodId: corrected, reason: "A toll invoice arrived late." });
    await admin.submit("returnReportAction", { periodId: corrected, carrierId: ids.NORD, reason: "Add the tolls." });
    const tolls = csv("carrier,fuel,drivers,tolls,loaded_km,empty_km", "NORD,4210.55,8585.10,2440.85,8100,1850");
    await admin.submit("importReportsAction", { periodId: corrected, costs: tolls, submit: "on" });
    await this.approve(corrected);
    await this.finalise(corrected);

    await admin.submit("saveTermsAction", { ...FIRST_TERMS, validFrom: "2026-02-01", rule: "nucleolus" });
    const table = await this.open("02-28", "table");
    await this.report(table);
    await this.finalise(table);

    await admin.submit("updateAllianceAction", {
      ...{ section: "payments", paymentRoute: "clearing", paymentDays: "21" },
      ...{ holder: "Fictional Linehaul Alliance", iban: "DE95000000000000000005" },
    });
    await admin.submit("saveTermsAction", {
      ...FIRST_TERMS,
      validFrom: "2026-03-01",
      rule: "shapley",
      basis: "tariff",
    });
    const estimated = await this.open("03-31", "lanes", "1.05");
    await this.report(estimated, "ZUBR");
    await this.finalise(estimated);

    const shares = Object.values(ids).map((id, at) => [`share-${id}`, String([35, 20, 30, 15][at])]);
    const fixed = { ...FIRST_TERMS, ...Object.fromEntries(shares), validFrom: "2026-04-01", rule: "fixed" };
    await admin.submit("saveTermsAction", fixed);
    const published = await this.open("04-30", "table");
    await this.report(published);
    await this.dispute(await this.publish(published), false);

    await admin.submit("saveTermsAction", { ...FIRST_TERMS, validFrom: "2026-05-01" });
    const draft = await this.open("05-31", "lanes", "1.1");
    await this.report(draft, "ALPN");

    const open = await this.open("06-30", "lanes");
    await this.estimate(open, "ALPN");
    const digest = await observer.value(`SELECT digest FROM "Plan" WHERE "periodId" = $1`, open);
    await admin.submit("releasePlanAction", { periodId: open, digest });
    const costs = inputFile("costs.csv", "NORD", "ALPN");
    await admin.submit("importReportsAction", { periodId: open, costs, submit: "on" });
    await admin.submit("returnReportAction", { periodId: open, carrierId: ids.ZUBR, reason: "Check the fuel." });

    const applied = await this.upload(manager, "shipments", inputFile("shipments.csv", "ZUBR"), true);
    await this.upload(admin, "distances", csv("origin,destination,km", "BER,MUC,585"), true);
    const contracts = csv("origin,destination,trips,valid_from", "HAM,MUC,2,2027-01-01", "HAM,XXX,1,2027-01-01");
    const pending = await this.upload(manager, "contracts", contracts, false);
    await admin.submit("createScenarioAction", { name: "Without ZUBR", periodId: corrected, leaving: "ZUBR" });
    await admin.submit("createScenarioAction", { name: "By tau", periodId: table, rule: "tau" });
    await this.workerRests();

    return {
      periods: { corrected, table, estimated, published, draft, open },
      imports: { applied, pending },
      carriers: ids,
      lane: await observer.value(`SELECT id FROM "ContractLane" WHERE "carrierId" = $1`, ids.NORD),
      runs: [
        await observer.value(`SELECT id FROM "Run" WHERE "periodId" = $1 AND kind = 'settlement'`, draft),
        await observer.value(`SELECT id FROM "Run" WHERE "importId" = $1`, pending),
      ],
    };
  }

  private async workerRests(): Promise<void> {
    await until("the worker to rest", async () => {
      const jobs = await this.alliance.observer.rows(
        `SELECT 1 FROM graphile_worker.jobs WHERE run_at < now() + interval '10 seconds'
         UNION SELECT 1 FROM "Run" WHERE status IN ('queued', 'running')`,
      );
      return jobs.length === 0;
    });
  }

  private async open(lastDay: string, source: string, priceIndex = "1"): Promise<string> {
    const { admin } = this.alliance;
    const endsOn = `2026-${lastDay}`;
    const periodId = await admin.submit("openPeriodAction", { startsOn: `${endsOn.slice(0, 8)}01`, endsOn, source });
    await admin.submit("updatePeriodAction", { periodId, source, priceIndex, reportsDueOn: endsOn });
    if (source === "table") {
      const body = toForm({ file: inputFile("coalition-costs.csv") });
      const response = await admin.send(`/api/v1/periods/${periodId}/cost-table`, { method: "PUT", body });
      if (!response.ok) throw new Error(await response.text());
    }
    return periodId;
  }

  private async estimate(periodId: string, code: string): Promise<void> {
    await this.workerRests();
    await this.alliance.admin.submit("estimateReportAction", { periodId, carrierId: this.alliance.ids[code] });
  }

  /** Hands in and approves every report but those of the `late`, which are estimated. */
  private async report(periodId: string, ...late: string[]): Promise<void> {
    const files = { lanes: inputFile("lanes.csv", ...late), costs: inputFile("costs.csv", ...late) };
    await this.alliance.admin.submit("importReportsAction", { periodId, ...files, submit: "on" });
    for (const code of late) await this.estimate(periodId, code);
    await this.approve(periodId);
  }

  private async approve(periodId: string): Promise<void> {
    const reports = await this.alliance.observer.rows(
      `SELECT "carrierId", version FROM "Report" WHERE "periodId" = $1 AND status = 'submitted'`,
      periodId,
    );
    await this.alliance.admin.submit("approveReportsAction", { periodId, reports: JSON.stringify(reports) });
    await this.workerRests();
  }

  private async publish(periodId: string): Promise<string> {
    const { admin } = this.alliance;
    const { id } = await admin.data<{ id: string }>(`/periods/${periodId}/settlement`);
    await admin.submit("publishSettlementAction", { settlementId: id });
    return id;
  }

  private async finalise(periodId: string, review?: (settlementId: string) => Promise<void>): Promise<void> {
    const { admin, manager, ids } = this.alliance;
    const settlementId = await this.publish(periodId);
    await review?.(settlementId);
    await manager.submit("acceptStatementAction", { settlementId, carrierId: ids.NORD });
    await admin.submit("finaliseSettlementAction", { settlementId, acceptLoss: "on" });
  }

  private async dispute(settlementId: string, isClosed: boolean): Promise<void> {
    const { admin, manager, observer, ids } = this.alliance;
    const message = "A toll invoice is missing from our costs.";
    await manager.submit("raiseDisputeAction", { settlementId, carrierId: ids.NORD, line: "costBorne", message });
    const disputeId = await observer.value(`SELECT id FROM "Dispute" WHERE "closedAt" IS NULL`);
    await admin.submit("answerDisputeAction", { disputeId, message: "Please send it.", close: isClosed ? "on" : "" });
  }

  /** The first payment arrives whole, and the second in part, of which some is taken back. */
  private async pay(periodId: string): Promise<void> {
    const { admin } = this.alliance;
    type Books = { payments: { id: string; amount: string }[] };
    const [first, second] = (await admin.data<Books>(`/periods/${periodId}/settlement`)).payments;
    const paidOn = "2026-02-20";
    await admin.submit("recordPaymentAction", { paymentId: first.id, amount: first.amount, paidOn, note: "In full" });
    await admin.submit("recordPaymentAction", { paymentId: second.id, amount: "25.00", paidOn });
    await admin.submit("recordPaymentAction", { paymentId: second.id, amount: "5.00", paidOn, undo: "on" });
  }

  private async upload(user: Browser, kind: string, file: File, isApplied: boolean): Promise<string> {
    const importId = await user.submit("createImportAction", { kind, file });
    await this.workerRests();
    const seen = await until("the import's preview", () => user.preview(importId), 30);
    if (isApplied) await user.submit("applyImportAction", { importId, seen });
    return importId;
  }
}
