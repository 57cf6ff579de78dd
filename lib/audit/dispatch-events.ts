import type { EventShape } from "./events";
import { kept } from "./kept";

const { day, file, flag, list, maybe, money, number, rows, text } = kept;

const OF_BOTH = ["period", "carriers"] as const;
const TOUR = { tour: number("Tour") };
const REASON = { reason: text("Reason") };
const LOAD = { owner: text(""), load: text(""), pallets: number("pallets") };
const LOADS = rows("Loads", LOAD);
const CLAIM = { amount: money("Amount"), ...REASON };

/** The part of the catalogue that tells of tours and their record. */
export const DISPATCH_EVENTS = {
  "dock.saved": { title: "Saved a dock", has: ["carriers"], record: "dock" },
  "freight.booked": {
    title: "Changed the pallets of coming days",
    has: ["edits"],
    facts: { file: maybe(file("File")) },
  },
  "dispatch.started": { title: "Asked for new tours" },
  "dispatch.released": {
    title: "Released tours",
    has: ["carriers"],
    facts: { offered: list("Tours offered"), withdrawn: list("Tours withdrawn"), untaken: number("Loads untaken") },
  },
  "tour.accepted": { title: "Accepted tours", has: ["carriers"], facts: { tours: list("Tours") } },
  "tour.declined": { title: "Declined a tour", has: OF_BOTH, facts: { ...TOUR, ...REASON } },
  "tour.started": { title: "Started a tour", has: OF_BOTH, facts: TOUR },
  "tour.moved": { title: "Moved a tour", has: OF_BOTH, facts: { ...TOUR, successor: number("New tour") } },
  "tour.withdrawn": {
    title: "Withdrew a tour",
    has: OF_BOTH,
    facts: { ...TOUR, ...REASON, wasRun: flag("It was recorded as run") },
  },
  "tour.recorded": {
    title: "Recorded tours as run",
    has: ["carriers"],
    facts: { loads: rows("Loads", { tour: number("tour"), ...LOAD }), file: maybe(file("File")) },
  },
  "load.outsourced": { title: "Gave a load to an outside carrier", has: OF_BOTH, facts: { loads: LOADS } },
  "load.confirmed": { title: "Confirmed loads", has: ["carriers"], facts: { loads: LOADS } },
  "load.unanswered": {
    title: "Confirmed loads by silence",
    has: ["carriers"],
    facts: { loads: LOADS, day: day("On") },
  },
  "load.objected": {
    title: "Objected to a load",
    has: OF_BOTH,
    facts: { loads: LOADS, counted: number("Counted instead"), ...REASON },
  },
  "load.decided": {
    title: "Decided on a load",
    has: OF_BOTH,
    facts: { loads: LOADS, recorded: number("Recorded before"), ...REASON },
  },
  "claim.made": { title: "Made a claim", has: OF_BOTH, facts: CLAIM },
  "claim.decided": {
    title: "Decided on a claim",
    has: OF_BOTH,
    facts: { ...CLAIM, isApproved: flag("Approved"), answer: text("Answer") },
  },
  "record.closed": { title: "Closed the record", has: ["period"] },
  "record.reopened": { title: "Reopened the record", has: ["period"] },
  "record.filled": { title: "Filled reports from the record", has: ["period", "edits"] },
} as const satisfies Record<string, EventShape>;
