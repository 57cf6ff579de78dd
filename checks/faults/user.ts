import { randomUUID } from "node:crypto";
import type { EventCode } from "@/lib/audit/events";
import type { Browser, Fields } from "../support/browser";
import { until } from "../support/wait";
import type { Ledger } from "./ledger";

/** The entry that each form must leave in the audit log, once. */
const LOGGED_AS = {
  openPeriodAction: "period.opened",
  createImportAction: "import.started",
  applyImportAction: "import.applied",
  importReportsAction: "report.uploaded",
  approveReportsAction: "report.approved",
  publishSettlementAction: "settlement.published",
  finaliseSettlementAction: "settlement.finalised",
  recordPaymentAction: "payment.recorded",
  bankStatementAction: "payment.statement_booked",
  bookPalletsAction: "freight.booked",
  startDispatchAction: "dispatch.started",
  releaseToursAction: "dispatch.released",
  acceptToursAction: "tour.accepted",
} satisfies Record<string, EventCode>;

/** Someone who presses the button again, in the same form, until the program says that it is done. */
export class User {
  isWaiting = false;
  /** Forms that had to be sent again, and those of them that had been saved although no answer said so. */
  readonly tally = { repeated: 0, savedUnanswered: 0 };

  constructor(
    readonly browser: Browser,
    private readonly ledger: Ledger,
  ) {}

  async write(action: keyof typeof LOGGED_AS, fields: Fields): Promise<void> {
    const requestKey = randomUUID();
    let tries = 0;
    this.isWaiting = true;
    const result = await until(`an answer to ${action}`, async () => {
      tries++;
      const answer = await this.browser.post(action, { ...fields, requestKey });
      return (answer.ok || answer.code !== "internal") && answer;
    });
    this.isWaiting = false;
    if (tries > 1) this.tally.repeated++;
    if (!result.ok && (result.code !== "duplicate" || tries === 1))
      throw new Error(`${action} was refused on try ${tries}: ${JSON.stringify(result)}`);
    if (!result.ok) this.tally.savedUnanswered++;
    this.ledger.note("request", requestKey);
    this.ledger.note("logged", LOGGED_AS[action]);
  }
}
