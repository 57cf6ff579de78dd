import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { addDays } from "@/lib/base/dates";
import { toDecimal } from "@/lib/base/money";
import type { Network } from "@/lib/network/types";
import { FROM_STATEMENT } from "@/lib/server/books/payments/match-statement";
import type { StatementPreview } from "@/lib/server/books/payments/preview-statement";
import { camt } from "@/tests/support/bank-files";
import { csv } from "@/tests/support/files";
import type { Observer } from "../support/observer";
import { approvalOf, FIRST_DAY } from "../support/set-up";
import { until } from "../support/wait";
import { carriersOf, CLEARING_IBAN, lanesOfWeek, sizeOfWeek } from "./alliance";
import type { Ledger } from "./ledger";
import type { User } from "./user";

export const PHASES = ["import", "run", "invoicing", "bank", "dispatch"] as const;
export type Phase = (typeof PHASES)[number];

interface Statement {
  members: { code: string; plannedShare: string; balance: string }[];
}

/** The admin's work, week after week, with all that the program acknowledges noted in the ledger. */
export class Settling implements Record<Exclude<Phase, "dispatch">, () => Promise<void>> {
  private weeks = 0;
  private periodId = "";
  private settlementId = "";
  private paymentId?: string;
  private members: Statement["members"] = [];
  /** Weeks of one size have the same lanes, so their split must be that of the first, in which nothing is killed. */
  private readonly firstSplit: Record<string, string[]> = {};

  constructor(
    private readonly user: User,
    private readonly observer: Observer,
    private readonly ledger: Ledger,
    private readonly network: Network,
  ) {}

  /** Opens the next week, imports its lanes by way of the preview, and uploads its costs. */
  async import(): Promise<void> {
    const { user, observer, ledger, network } = this;
    const lanes = lanesOfWeek(network, this.weeks);
    const startsOn = addDays(FIRST_DAY, 7 * this.weeks++);
    await user.write("openPeriodAction", { startsOn, endsOn: addDays(startsOn, 6), source: "lanes" });
    ledger.note("period", startsOn);
    const periodId = (this.periodId = await observer.value(`SELECT id FROM "Period" WHERE "startsOn" = $1`, startsOn));

    const rows = lanes.map((lane) => [lane.carrier, lane.origin, lane.destination, lane.trips, lane.pallets]);
    const file = csv("carrier,origin,destination,trips,pallets", ...rows.map(String));
    await user.write("createImportAction", { kind: "lanes", periodId, file });
    ledger.note("uploaded", periodId);
    const importId = await observer.value(`SELECT id FROM "Import" WHERE "periodId" = $1`, periodId);
    await this.runEnds("import", importId);
    const seen = await until("the import's preview", () => user.browser.preview(importId));
    await user.write("applyImportAction", { importId, seen });
    ledger.note("applied", periodId);
    ledger.note(
      "lanes",
      periodId,
      rows.length,
      lanes.reduce((trips, lane) => trips + lane.trips, 0),
    );

    const [codes, euros] = [carriersOf(lanes), 200_000 + this.weeks];
    const costs = csv(
      "carrier,other",
      ...carriersOf(network.lanes).map((code) => `${code},${codes.includes(code) ? euros : 0}`),
    );
    await user.write("importReportsAction", { periodId, costs, submit: "on" });
    ledger.note("costs", periodId, codes.length * euros * 100);
  }

  /** Approves the reports, which starts the run, and reads the draft. */
  async run(): Promise<void> {
    const { user, observer, ledger, periodId } = this;
    await user.write("approveReportsAction", await approvalOf(observer, periodId));
    carriersOf(this.network.lanes).forEach(() => ledger.note("approved", periodId));
    await this.runEnds("settlement", periodId);
    const { members } = await until("the draft", () => user.browser.data<Statement>(`/periods/${periodId}/settlement`));
    const split = members.map(({ code, plannedShare }) => `${code} ${plannedShare}`);
    assert.deepEqual(
      split,
      (this.firstSplit[sizeOfWeek(this.weeks - 1)] ??= split),
      "The split differs from that of an undisturbed run",
    );
    ledger.note("settlement", periodId);
    this.members = members;
    for (const { code, balance } of members) ledger.note("balance", periodId, code, BigInt(balance.replace(".", "")));
    this.settlementId = await observer.value(`SELECT id FROM "Settlement" WHERE "periodId" = $1`, periodId);
  }

  /** Publishes and finalises, which issues the invoices. */
  async invoicing(): Promise<void> {
    const { user, observer, ledger, settlementId } = this;
    await user.write("publishSettlementAction", { settlementId, acceptFlags: "on" });
    ledger.note("published", settlementId);
    await user.write("finaliseSettlementAction", { settlementId, acceptLoss: "on" });
    ledger.note("final", settlementId, this.weeks);
    for (const { code, balance } of this.members) {
      const cents = BigInt(balance.replace(/[-.]/g, ""));
      if (cents > 0n) ledger.note("invoice", settlementId, code, cents);
    }
    this.paymentId ??= await observer.value(`SELECT id FROM "Payment" ORDER BY amount DESC`);
  }

  /** Books a statement of the clearing account, in which the week's debtors have paid. */
  async bank(): Promise<void> {
    const { user, observer, ledger } = this;
    const owed = await observer.rows<{ id: string; code: string; amount: string }>(
      `SELECT p.id, code, amount FROM "Payment" p JOIN "Carrier" c ON c.id = "payerId" WHERE "settlementId" = $1 AND p.id <> $2`,
      this.settlementId,
      this.paymentId,
    );
    // The first week's only debtor may be the one that pays by instalments.
    if (owed.length === 0 && this.weeks === 1) return;
    const startsOn = addDays(FIRST_DAY, 7 * (this.weeks - 1));
    const entries = owed.map(({ code, amount }) => ({
      amount: toDecimal(BigInt(amount), 2),
      text: `LS-${startsOn.replaceAll("-", "")}-1-${code}`,
      day: addDays(startsOn, 10),
    }));
    const file = new File([camt(CLEARING_IBAN, entries)], "statement.xml");
    const { seen, matched } = await until("the statement's preview", async () => {
      const answer = await user.browser.post("bankStatementAction", { file });
      return answer.ok && (answer.data as unknown as StatementPreview);
    });
    assert.equal(matched.length, owed.length, "Not every entry was matched");
    const ticks = Object.fromEntries(matched.map(({ key }) => [`book ${key}`, "on"]));
    await user.write("bankStatementAction", { file, seen, confirm: "on", ...ticks });
    for (const { id, amount } of owed) {
      ledger.note("paid", id, amount, FROM_STATEMENT);
      ledger.note("logged", "payment.recorded");
    }
  }

  /** Records a cent after a cent, which nothing but its request key keeps from being booked twice. */
  async payWhile(clerk: User, goesOn: () => boolean): Promise<void> {
    const { paymentId, ledger } = this;
    while (paymentId && goesOn()) {
      const note = `Instalment ${ledger.count("paid") + 1}`;
      await clerk.write("recordPaymentAction", { paymentId, amount: "0.01", paidOn: FIRST_DAY, note });
      ledger.note("paid", paymentId, 1, note);
      await sleep(250);
    }
  }

  private async runEnds(kind: "import" | "settlement", subjectId: string): Promise<void> {
    const outcome = await this.observer.value(
      `SELECT concat_ws(': ', status, error) FROM "Run" WHERE $1 IN ("periodId", "importId") AND "finishedAt" IS NOT NULL`,
      subjectId,
    );
    assert.equal(outcome, "done", `The ${kind} run ended as ${outcome}`);
    this.ledger.note("run", kind, "done", subjectId);
  }
}
