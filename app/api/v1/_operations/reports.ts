import { z } from "zod";
import { toDecimal } from "@/lib/base/money";
import { approveReports } from "@/lib/server/books/approvals/approve-reports";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { carrierIdOf } from "@/lib/server/core/find-carrier";
import { getReport, type ReportView } from "@/lib/server/periods/reports/get-report";
import { returnReport } from "@/lib/server/periods/reports/return-report";
import { saveReport } from "@/lib/server/periods/reports/save-report";
import { byCategory } from "@/lib/settlement/cost-report";
import { jsonOperation } from "../_lib/operation";
import { AMOUNT, CARRIER, ID, one, DAY } from "../_lib/schemas";
import { REFUSE_FLAGGED, FLAGS, flagsJson } from "./flags";
import { LANE } from "./lanes";

export const REPORT_STATUS = z.enum(["missing", "draft", "submitted", "approved", "returned"]);

const VERSION = z.int().min(0).describe("The report's version as last read, 0 before it exists. Any other gets 409.");
const COUNT = z.int().min(0);

const FIGURES = {
  ...byCategory(() => AMOUNT),
  loadedDistance: COUNT.describe("In the alliance's unit."),
  emptyDistance: COUNT.describe("In the alliance's unit."),
  palletsCrossDocked: COUNT,
  tours: COUNT.describe("Where the period is settled on orders, as are the next two."),
  outsourcedOrders: COUNT,
  outsourcedDistance: COUNT.describe("The sum of those orders' direct distances, in the alliance's unit."),
};

const REPORT = z.object({
  carrier: CARRIER,
  status: REPORT_STATUS,
  version: z.int(),
  estimated: z.boolean().describe("An estimate stands in for it."),
  returnReason: z.string().nullable(),
  note: z.string(),
  ownRate: z.string().nullable(),
  evidence: z.array(z.object({ id: ID, fileName: z.string(), size: z.int() })),
  currency: z.string().nullable().describe("Of its costs, where that is not the alliance's."),
  figures: z.object(FIGURES),
  lanes: z.array(z.object(LANE).required()).describe("Until the report is first saved, the contract lanes."),
  laneDays: z
    .array(
      z
        .object({ ...LANE, date: DAY })
        .required()
        .pick({ origin: true, destination: true, date: true, trips: true, pallets: true }),
    )
    .describe("The days of those lanes that have dates. They sum to their lane."),
});

const SENT_LANE = {
  ...LANE,
  trips: LANE.trips.optional().describe("In one period. A row with a date can leave it out."),
  date: DAY.optional().describe("The day on which the row's pallets are ready. A link's dated rows make one lane."),
};

const STATE = one(REPORT.pick({ status: true, version: true }));
const PARAMS = { periodId: ID, carrier: CARRIER };

function loadOf({ trips, pallets }: Record<"trips" | "pallets", string>): { trips: number; pallets: number | null } {
  return { trips: Number(trips), pallets: pallets === "" ? null : Number(pallets) };
}

function present({ figures, ...report }: ReportView, currencyDigits: number): z.input<typeof REPORT> {
  return {
    ...report,
    carrier: report.carrier.code,
    status: report.state,
    estimated: report.isEstimated,
    ownRate: report.ownRate || null,
    figures: {
      ...byCategory((category) => figures[category] || toDecimal(0n, currencyDigits)),
      loadedDistance: Number(figures.loadedKm),
      emptyDistance: Number(figures.emptyKm),
      palletsCrossDocked: Number(figures.palletsCrossDocked),
      tours: Number(figures.tours),
      outsourcedOrders: Number(figures.outsourcedOrders),
      outsourcedDistance: Number(figures.outsourcedKm),
    },
    lanes: report.lanes.map((lane) => ({ ...lane, ...loadOf(lane), revenue: lane.revenue || null })),
    laneDays: report.lanes.flatMap((lane) => lane.days.map((day) => ({ ...lane, ...day, ...loadOf(day) }))),
  };
}

export const REPORTS = [
  jsonOperation(
    {
      id: "getReport",
      route: "GET /periods/{periodId}/reports/{carrier}",
      summary: "A carrier's report",
      params: PARAMS,
      answer: one(REPORT),
    },
    async (actor, { periodId, carrier }) => {
      const report = await getReport(actor, { periodId, carrierId: await carrierIdOf(actor, carrier) });
      return { data: present(report, (await getAlliance()).currencyDigits) };
    },
  ),
  jsonOperation(
    {
      id: "saveReport",
      route: "PUT /periods/{periodId}/reports/{carrier}",
      summary: "Replaces a report whole, as a draft or submitted",
      params: PARAMS,
      body: {
        version: VERSION,
        figures: z.strictObject(FIGURES).partial().describe("What is left out is zero."),
        lanes: z
          .array(z.strictObject(SENT_LANE))
          .describe("Empty where the period is settled on orders, which stay as they are."),
        ownRate: AMOUNT.nullish().describe("For each km or mile. `ownRateCost` is then the distance run at this rate."),
        note: z.string().optional(),
        submit: z.boolean().optional().describe("For a manager or the admin."),
        ranNothing: z.boolean().optional().describe("Confirms a submitted report whose figures are zero."),
      },
      answer: STATE,
    },
    async (
      actor,
      { carrier, figures: { loadedDistance, emptyDistance, outsourcedDistance, ...figures }, ...report },
    ) => ({
      data: await saveReport(actor, {
        ...{
          ...report,
          ...figures,
          loadedKm: loadedDistance,
          emptyKm: emptyDistance,
          outsourcedKm: outsourcedDistance,
        },
        carrierId: await carrierIdOf(actor, carrier),
      }),
    }),
  ),
  jsonOperation(
    {
      id: "approveReport",
      route: "POST /periods/{periodId}/reports/{carrier}/approve",
      summary: "Approves a submitted report. The last approval starts the run (admin)",
      params: PARAMS,
      body: { version: VERSION, refuseFlagged: REFUSE_FLAGGED },
      answer: one(REPORT.pick({ status: true, version: true }).extend({ flags: FLAGS })),
    },
    async (actor, { periodId, carrier, version, refuseFlagged }) => {
      const reports = [{ carrierId: await carrierIdOf(actor, carrier), version }];
      const { flagged } = await approveReports(actor, { periodId, reports, acceptFlags: !refuseFlagged });
      return { data: { status: "approved" as const, version: version + 1, flags: flagsJson(flagged) } };
    },
  ),
  jsonOperation(
    {
      id: "returnReport",
      route: "POST /periods/{periodId}/reports/{carrier}/return",
      summary: "Hands a report back to its carrier (admin)",
      params: PARAMS,
      body: { reason: z.string() },
      answer: STATE,
    },
    async (actor, { carrier, ...input }) => ({
      data: await returnReport(actor, { ...input, carrierId: await carrierIdOf(actor, carrier) }),
    }),
  ),
];
