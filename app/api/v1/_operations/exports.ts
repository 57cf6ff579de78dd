import { z } from "zod";
import { EXPORT_FORMATS } from "@/lib/files/export/formats";
import { exportHistory, exportPeriod } from "@/lib/server/books/settlements/export-books";
import { exportStandAlone } from "@/lib/server/books/settlements/get-stand-alone";
import { exportTours } from "@/lib/server/books/tours/export-tours";
import { exportEvidence } from "@/lib/server/periods/reports/evidence";
import { exportList, LIST_NAMES } from "@/lib/server/workflows/imports/export-list";
import { exportRejected } from "@/lib/server/workflows/imports/export-rejected";
import { exportPlan, PLAN_PARTS } from "@/lib/server/workflows/overviews/export-plan";
import { exportStudy } from "@/lib/server/workflows/studies/get-study";
import { fileOperation } from "../_lib/operation";
import { DAY, ID, ONLY_CARRIER, SEPARATOR } from "../_lib/schemas";
import { REVISION } from "./settlements";

const FLAG = z.enum(["true", "false"]).optional();
const SHEET = { carrier: ONLY_CARRIER, separator: SEPARATOR };

export const EXPORTS = [
  fileOperation(
    {
      id: "exportPeriod",
      route: "GET /periods/{periodId}/exports/{format}",
      summary: "A period's books as a file",
      params: {
        periodId: ID,
        format: z.enum([...EXPORT_FORMATS.keys()]),
        ...SHEET,
        revision: REVISION,
        unpaid: FLAG.describe("A SEPA file pays only what is outstanding and not marked as sent."),
        clearing: FLAG.describe("The clearing company's own file: what it pays by SEPA, or its invoices to book."),
      },
      types: ["text/csv", "application/xml", "application/pdf"],
    },
    exportPeriod,
  ),
  fileOperation(
    {
      id: "exportPlan",
      route: "GET /periods/{periodId}/plan/{part}",
      summary: "A period's truck plan as a file",
      params: {
        periodId: ID,
        part: z.enum(PLAN_PARTS),
        from: z.enum(["contracts", "reports"]).optional().describe("Without it, the reports if settled."),
        ...SHEET,
      },
    },
    exportPlan,
  ),
  fileOperation(
    {
      id: "exportStandAlone",
      route: "GET /periods/{periodId}/stand-alone-cost",
      summary: "One member's stand-alone cost, lane by lane or tour by tour",
      params: { periodId: ID, ...SHEET, revision: REVISION },
    },
    exportStandAlone,
  ),
  fileOperation(
    {
      id: "exportTourSteps",
      route: "GET /periods/{periodId}/tour-steps",
      summary: "Step by step, one member's tours alone or, for an overseer that names no one, the alliance's",
      params: { periodId: ID, ...SHEET, revision: REVISION },
    },
    (actor, input) => exportTours(actor, input, "steps"),
  ),
  fileOperation(
    {
      id: "exportHistory",
      route: "GET /exports/history",
      summary: "Statements, for the periods that touch a range of days",
      params: { from: DAY.optional(), to: DAY.optional(), ...SHEET },
    },
    exportHistory,
  ),
  fileOperation(
    {
      id: "exportList",
      route: "GET /lists/{list}",
      summary: "A list, in the form in which it imports again",
      params: {
        list: z.enum(LIST_NAMES),
        periodId: ID.optional().describe("For lanes, lanes-by-day, orders, costs and coalition-costs."),
        ...SHEET,
      },
    },
    exportList,
  ),
  fileOperation(
    {
      id: "exportEvidence",
      route: "GET /evidence/{evidenceId}",
      summary: "A file that is attached to a report",
      params: { evidenceId: ID },
      types: ["application/octet-stream"],
    },
    exportEvidence,
  ),
  fileOperation(
    {
      id: "exportStudy",
      route: "GET /studies/{studyId}/reports",
      summary: "A study's PDFs: one of them, or all in a zip file",
      params: { studyId: ID, report: z.string().optional().describe("A firm's code, or study for the group's.") },
      types: ["application/zip", "application/pdf"],
    },
    exportStudy,
  ),
  fileOperation(
    {
      id: "exportRejected",
      route: "GET /imports/{importId}/rejected",
      summary: "An import's rejected rows",
      params: { importId: ID },
    },
    exportRejected,
  ),
];
