import { DISPUTABLE_LINES } from "@/lib/settlement/disputes";
import { DISPATCH_EVENTS } from "./dispatch-events";
import { kept, type GivenValues, type KeptFields } from "./kept";
import { PAYMENT_EVENTS } from "./payment-events";
import type { BeforeAndAfter, Edit, PeriodDates, RecordKind } from "./records";

const { choice, day, file, flag, list, money, number, rows, text } = kept;

/** What an event can have besides its facts. */
export interface EventParts {
  period: PeriodDates | { periodId: string | null };
  /** Whom it concerns: codes, or rows that belong to a carrier. The actor's own carrier and the edits' are added. */
  carriers: readonly (string | { carrierId: string | null })[];
  edits: readonly Edit[];
}

export interface EventShape {
  /** Made on display, so it may be reworded. */
  title: string;
  has?: readonly (keyof EventParts)[];
  /** The one record that it changes. */
  record?: RecordKind;
  facts?: KeptFields;
}

const OF_PERIOD = ["period"] as const;
const OF_CARRIERS = ["carriers"] as const;
const OF_BOTH = ["period", "carriers"] as const;

const ABOUT_USER = { has: OF_CARRIERS, facts: { user: text("User") } };
const UPLOAD = { has: ["edits"], facts: { file: file("File") } } as const;
const IMPORT = { kind: text("Kind of file"), file: file("File") };
const REPORT = {
  has: ["period", "carriers", "edits"],
  record: "report",
  facts: { version: number("Version"), ranNothing: flag("Confirmed that it ran nothing") },
} as const;
const FLAGS = rows("Flags passed", { code: text(""), text: text("") });
const ORDER_EDITS = { has: ["period", "carriers", "edits"] } as const;
const REVISION = { revision: number("Revision") };
const INPUTS = { inputs: text("Digest of the inputs") };
const DISPUTE = { has: OF_BOTH, facts: { line: choice("Line", DISPUTABLE_LINES), message: text("Message") } };
const STUDY = { name: text("Study") };
const SCENARIO = { name: text("Name") };
const PURPOSE = choice("Link", { setup: "Set-up", invitation: "Invitation", reset: "Password reset" });

/** Everything that the audit log can hold. Codes and the keys of facts are stored, so they never change. */
export const EVENTS = {
  "alliance.created": { title: "Created the alliance", record: "settings", facts: { admin: text("Admin") } },
  "alliance.changed": { title: "Changed the settings", record: "settings" },
  "alliance.demo_loaded": { title: "Loaded the demo", has: OF_CARRIERS },

  "user.invited": { title: "Invited a user", has: OF_CARRIERS, record: "user" },
  "user.changed": { title: "Changed a user", has: OF_CARRIERS, record: "user" },
  "user.removed": { title: "Removed a user", has: OF_CARRIERS, record: "user" },
  "user.link_issued": {
    title: "Issued a one-time link",
    has: OF_CARRIERS,
    facts: { user: text("User"), purpose: PURPOSE },
  },
  "user.logged_out": { title: "Logged a user out", ...ABOUT_USER },
  "user.all_logged_out": { title: "Logged everyone out" },
  "user.two_step_reset": { title: "Reset a user's two-step login", ...ABOUT_USER },
  "user.admin_rescued": { title: "Reset an admin's login", ...ABOUT_USER },
  "login.password_set": { title: "Set a password with a one-time link", facts: { purpose: PURPOSE } },
  "login.password_changed": { title: "Changed own password" },
  "login.sessions_ended": { title: "Ended own sessions" },
  "login.sso_linked": { title: "Linked single sign-on", facts: { issuer: text("Provider") } },
  "login.two_step_set_up": { title: "Set up two-step login" },
  "login.two_step_turned_off": { title: "Turned own two-step login off" },
  "login.recovery_codes_renewed": { title: "Renewed own recovery codes" },
  "token.created": { title: "Created an API token", ...ABOUT_USER, record: "token" },
  "token.revoked": { title: "Revoked an API token", ...ABOUT_USER, record: "token" },

  "carrier.saved": { title: "Saved a carrier", has: OF_CARRIERS, record: "carrier" },
  "carrier.removed": { title: "Removed a carrier", has: OF_CARRIERS, record: "carrier" },
  "carrier.uploaded": { title: "Uploaded carriers", ...UPLOAD },
  "carrier.bank_changed": { title: "Changed bank details", has: OF_CARRIERS, record: "bank" },
  "carrier.accounting_changed": { title: "Changed the account mapping", has: OF_CARRIERS, record: "accounting" },
  "terminal.saved": { title: "Saved a terminal", has: OF_CARRIERS, record: "terminal" },
  "terminal.removed": { title: "Removed a terminal", has: OF_CARRIERS, record: "terminal" },
  "postcodes.uploaded": {
    title: "Loaded postcodes",
    facts: { file: file("File"), countries: list("Countries"), postcodes: number("Postcodes") },
  },
  "terminal.uploaded": { title: "Uploaded terminals", ...UPLOAD },
  "distance.saved": { title: "Saved a distance", record: "distance" },
  "distance.removed": { title: "Removed a distance", record: "distance" },
  "distance.uploaded": { title: "Uploaded distances", ...UPLOAD },
  "contract.saved": { title: "Saved a contract lane", has: OF_CARRIERS, record: "contract" },
  "contract.removed": { title: "Removed a contract lane", has: OF_CARRIERS, record: "contract" },
  "contract.uploaded": { title: "Uploaded contract lanes", ...UPLOAD },
  "fleet.saved": { title: "Saved a fleet", has: OF_CARRIERS, record: "fleet" },
  "fleet.removed": { title: "Removed a fleet", has: OF_CARRIERS, record: "fleet" },
  "fleet.uploaded": { title: "Uploaded fleets", ...UPLOAD },

  "terms.saved": { title: "Saved terms", has: OF_CARRIERS, record: "terms" },
  "terms.removed": { title: "Removed terms", has: OF_CARRIERS, record: "terms" },

  "period.opened": { title: "Opened a period", has: OF_PERIOD, record: "period" },
  "period.changed": { title: "Changed a period", has: OF_PERIOD, record: "period" },
  "period.removed": { title: "Removed a period", has: ["period", "edits"], record: "period" },
  "period.cost_table_uploaded": { title: "Uploaded a cost table", has: OF_BOTH, record: "costTable" },
  "plan.started": { title: "Started a plan", has: OF_PERIOD, facts: INPUTS },
  "plan.computed": { title: "Planned a period", has: OF_PERIOD, facts: INPUTS },
  "plan.released": { title: "Released a plan", has: OF_BOTH, facts: INPUTS },
  "report.saved": { title: "Saved a draft report", ...REPORT },
  "report.submitted": { title: "Submitted a report", ...REPORT },
  "report.returned": { title: "Returned a report", has: OF_BOTH, facts: { reason: text("Reason") } },
  "report.uploaded": {
    title: "Uploaded reports",
    has: ["period", "edits"],
    facts: { lanes: file("File of lanes"), costs: file("File of costs"), orders: kept.maybe(file("File of orders")) },
  },
  "report.approved": {
    title: "Approved reports",
    has: OF_BOTH,
    facts: {
      reports: rows("Reports", { code: text(""), version: number("version"), cost: money("costs") }),
      flags: FLAGS,
    },
  },
  "order.saved": { title: "Saved orders", ...ORDER_EDITS },
  "order.removed": { title: "Removed an order", ...ORDER_EDITS },
  "order.uploaded": { title: "Uploaded orders", ...ORDER_EDITS, facts: { file: file("File") } },
  "report.reminded": { title: "Reminded a member of its report", has: OF_BOTH },
  "evidence.added": { title: "Attached a file to a report", has: OF_BOTH, facts: { file: file("File") } },
  "evidence.removed": { title: "Removed a file from a report", has: OF_BOTH, facts: { file: file("File") } },
  "estimate.made": { title: "Estimated a late report", has: OF_BOTH },
  "estimate.withdrawn": { title: "Withdrew an estimate", has: OF_BOTH },

  ...DISPATCH_EVENTS,

  "run.started": {
    title: "Started a run",
    has: OF_PERIOD,
    facts: {
      timeBudgetSeconds: number("Time limit in seconds"),
      exactUpTo: number("Most members for which every group is priced"),
      ...INPUTS,
    },
  },
  "run.cancelled": { title: "Cancelled a run", has: OF_PERIOD, facts: { kind: text("Kind of run") } },
  "settlement.computed": { title: "Computed a draft", has: OF_PERIOD, facts: { ...REVISION, ...INPUTS } },
  "settlement.published": {
    title: "Published a settlement",
    has: OF_BOTH,
    facts: { ...REVISION, reviewEndsOn: day("Review ends on"), flags: FLAGS },
  },
  "settlement.finalised": {
    title: "Finalised a settlement",
    has: OF_BOTH,
    facts: {
      number: number("Settlement number"),
      ...REVISION,
      dueOn: day("Payments due on"),
      losers: list("Pay more than alone"),
      overrideReason: text("Reason to finalise over a dispute"),
      invoices: kept.maybe(number("Invoices issued")),
      paysItself: kept.maybe(flag("Paid by itself")),
      /** `verify` reads it. */
      seal: text("Seal"),
    },
  },
  "statement.accepted": { title: "Accepted a statement", has: OF_BOTH, facts: REVISION },
  "dispute.raised": { title: "Raised a dispute", ...DISPUTE },
  "dispute.answered": { title: "Answered a dispute", ...DISPUTE },
  "dispute.closed": { title: "Closed a dispute", ...DISPUTE },
  "correction.started": { title: "Started a correction", has: OF_PERIOD, facts: { reason: text("Reason") } },
  "correction.dropped": {
    title: "Dropped a correction",
    has: OF_PERIOD,
    facts: { reason: text("It was started for") },
  },
  ...PAYMENT_EVENTS,

  "import.started": { title: "Started an import", has: OF_BOTH, facts: IMPORT },
  "import.changed": { title: "Changed how a file is read", has: OF_BOTH, record: "reading", facts: IMPORT },
  "import.discarded": { title: "Discarded an import", has: OF_BOTH, facts: IMPORT },
  "import.applied": {
    title: "Applied an import",
    has: ["period", "carriers", "edits"],
    facts: { ...IMPORT, rejected: number("Rejected rows") },
  },
  "scenario.created": {
    title: "Created a what-if",
    has: OF_PERIOD,
    facts: { ...SCENARIO, changes: list("Changes") },
  },
  "scenario.rerun": { title: "Ran a what-if again", facts: SCENARIO },
  "scenario.removed": { title: "Removed a what-if", facts: SCENARIO },
  "study.started": { title: "Started a study", facts: { ...STUDY, firms: list("Firms") } },
  "study.changed": { title: "Changed a study", facts: { ...STUDY, change: text("Change") } },
  "study.removed": { title: "Removed a study", facts: STUDY },
  "study.adopted": { title: "Made members of a study's firms", has: ["edits"], facts: STUDY },
} as const satisfies Record<string, EventShape>;

export type EventCode = keyof typeof EVENTS;

type EventFor<Shape> = (Shape extends { has: readonly (infer Part extends keyof EventParts)[] }
  ? Pick<EventParts, Part>
  : object) &
  (Shape extends { record: infer Kind extends RecordKind } ? BeforeAndAfter<Kind> : object) &
  (Shape extends { facts: infer Facts extends KeptFields } ? GivenValues<Facts> : object);

/** What a use case must hand over to log an event with this code. */
export type AuditEvent<Code extends EventCode> = { [One in EventCode]: EventFor<(typeof EVENTS)[One]> }[Code];

export function isEventCode(action: string): action is EventCode {
  return Object.hasOwn(EVENTS, action);
}
