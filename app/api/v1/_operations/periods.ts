import { z } from "zod";
import { getCalendar, getPeriod, type CalendarPeriod } from "@/lib/server/periods/list-periods";
import { openPeriod } from "@/lib/server/periods/open-period";
import { uploadCostTable } from "@/lib/server/periods/upload-cost-table";
import { getRun } from "@/lib/server/workflows/runs/get-run";
import { startRun } from "@/lib/server/workflows/runs/start-run";
import { SOURCE_KINDS } from "@/lib/settlement/sources/kinds";
import { MAX_COST_TABLE_MB } from "@/lib/web/upload-limits";
import { readForm } from "../_lib/body";
import { jsonOperation } from "../_lib/operation";
import { CARRIER, WRITTEN, DAY, ID, many, one, paged, PAGING } from "../_lib/schemas";
import { REPORT_STATUS } from "./reports";

const SOURCE = z.enum(SOURCE_KINDS).describe("Where its coalition costs come from.");

const PERIOD = z.object({
  id: ID,
  startsOn: DAY,
  endsOn: DAY,
  status: z.enum(["open", "review", "final"]),
  source: SOURCE,
  priceIndex: z.string(),
  reportsDueOn: DAY,
  reports: z.array(z.object({ carrier: CARRIER, status: REPORT_STATUS, estimated: z.boolean() })),
});

const RUN = z.object({
  id: ID,
  kind: z.enum(["settlement", "plan", "scenario", "import", "dispatch", "study"]),
  status: z.enum(["queued", "running", "done", "failed", "cancelled"]),
  stage: z.string(),
  fraction: z.number(),
  error: z.string().nullable(),
  workers: z.int().describe("How many workers are alive."),
});

function present(period: CalendarPeriod): z.input<typeof PERIOD> {
  const reports = period.reports.map(({ code, state, isEstimated }) => ({
    carrier: code,
    status: state,
    estimated: isEstimated,
  }));
  return { ...period, reports };
}

export const PERIODS = [
  jsonOperation(
    {
      id: "listPeriods",
      route: "GET /periods",
      summary: "The periods, newest first",
      params: PAGING,
      answer: many(PERIOD),
    },
    async (actor, input) => paged(await getCalendar(actor, input), input, present),
  ),
  jsonOperation(
    {
      id: "openPeriod",
      route: "POST /periods",
      summary: "Opens a period (admin)",
      params: {},
      body: { startsOn: DAY, endsOn: DAY, source: SOURCE },
      status: 201,
      answer: WRITTEN,
    },
    async (actor, input) => ({ data: { id: await openPeriod(actor, input) } }),
  ),
  jsonOperation(
    {
      id: "getPeriod",
      route: "GET /periods/{periodId}",
      summary: "A period",
      params: { periodId: ID },
      answer: one(PERIOD),
    },
    async (actor, { periodId }) => ({ data: present(await getPeriod(actor, periodId)) }),
  ),
  jsonOperation(
    {
      id: "replaceCostTable",
      route: "PUT /periods/{periodId}/cost-table",
      summary: "Replaces the period's coalition costs (admin)",
      params: { periodId: ID },
      form: z.object({ file: z.file().describe(`CSV or XLSX, of at most ${MAX_COST_TABLE_MB} MB.`) }),
      answer: one(z.object({ members: z.array(CARRIER), notices: z.array(z.string()) })),
    },
    async (actor, { periodId }, request) => {
      const notices: string[] = [];
      const listener = { ...actor, notify: (notice: string) => void notices.push(notice) };
      const members = await uploadCostTable(listener, periodId, () => readForm(request, MAX_COST_TABLE_MB + 1));
      return { data: { members, notices } };
    },
  ),
  jsonOperation(
    {
      id: "startRun",
      route: "POST /periods/{periodId}/runs",
      summary: "Has a worker compute the settlement, or names the run already under way (admin)",
      params: { periodId: ID },
      body: {
        minutes: z.number().optional().describe("The time limit of the proof of stability."),
        priceAll: z.boolean().optional().describe("Price every coalition, up to 20 members."),
      },
      status: 202,
      answer: WRITTEN,
    },
    async (actor, input) => ({ data: { id: await startRun(actor, input) } }),
  ),
  jsonOperation(
    {
      id: "getRun",
      route: "GET /runs/{runId}",
      summary: "A run's progress. A carrier can follow only its own imports",
      params: { runId: ID },
      answer: one(RUN),
    },
    async (actor, input) => ({ data: await getRun(actor, input) }),
  ),
];
