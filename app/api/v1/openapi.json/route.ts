import { EXPORT_FORMATS } from "@/lib/files/export/formats";
import { SEPARATORS } from "@/lib/files/export/csv";
import { LIST_NAMES } from "@/lib/server/imports/export-list";

const TEXT = { type: "string" };
const DATE = { type: "string", format: "date" };
const JSON_DATA = { "application/json": { schema: { type: "object", required: ["data"] } } };
const CSV = { "text/csv": { schema: TEXT } };

const inPath = (name: string, schema: object = TEXT): object => ({ name, in: "path", required: true, schema });
const inQuery = (name: string, description: string, schema: object = TEXT): object => ({
  name,
  in: "query",
  description,
  schema,
});
const CARRIER = inQuery("carrier", "A carrier's code. Without it, every carrier that the caller may see.");
const REVISION = inQuery("revision", "Without it, the latest.", { type: "integer" });
const SEPARATOR = inQuery("separator", "With semicolons, amounts have a decimal comma.", { enum: SEPARATORS });

function operation(summary: string, parameters: object[], content: object): object {
  const refusal = { description: "A refusal: { error: { code, message, problems } }" };
  return { summary, parameters, responses: { 200: { description: summary, content }, default: refusal } };
}

const DESCRIPTION = {
  openapi: "3.1.0",
  info: {
    title: "LaneShare",
    version: "1",
    description: "A token has its user's rights. Amounts are decimal strings.",
  },
  servers: [{ url: "/api/v1" }],
  security: [{ token: [] }],
  components: { securitySchemes: { token: { type: "http", scheme: "bearer" } } },
  paths: {
    "/periods": { get: operation("The periods, newest first", [], JSON_DATA) },
    "/periods/{periodId}/settlement": {
      get: operation("A period's settlement", [inPath("periodId"), CARRIER, REVISION], JSON_DATA),
    },
    "/periods/{periodId}/exports/{format}": {
      get: operation(
        "A period's books as a file",
        [
          inPath("periodId"),
          inPath("format", { enum: [...EXPORT_FORMATS.keys()] }),
          CARRIER,
          REVISION,
          SEPARATOR,
          inQuery("unpaid", "true: a SEPA file pays only what is outstanding."),
          inQuery("clearing", "true: a SEPA file holds only what the clearing account pays."),
        ],
        { ...CSV, "application/xml": {}, "application/pdf": {} },
      ),
    },
    "/periods/{periodId}/cost-table": {
      put: {
        ...operation("Replaces the period's coalition costs", [inPath("periodId")], JSON_DATA),
        requestBody: {
          content: {
            "multipart/form-data": {
              schema: { type: "object", properties: { file: { contentMediaType: "text/csv" } } },
            },
          },
        },
      },
    },
    "/periods/{periodId}/plan/{part}": {
      get: operation(
        "A period's truck plan as a file",
        [
          inPath("periodId"),
          inPath("part", { enum: ["round-trips", "freight"] }),
          inQuery("from", "Without it, the reports if settled.", { enum: ["contracts", "reports"] }),
          CARRIER,
          SEPARATOR,
        ],
        CSV,
      ),
    },
    "/lists/{list}": {
      get: operation(
        "A list, in the form in which it imports again",
        [
          inPath("list", { enum: LIST_NAMES }),
          inQuery("periodId", "For lanes, costs and coalition-costs."),
          CARRIER,
          SEPARATOR,
        ],
        CSV,
      ),
    },
    "/imports/{importId}/rejected": { get: operation("An import's rejected rows", [inPath("importId")], CSV) },
    "/exports/history": {
      get: operation(
        "Statements over a range of days",
        [inQuery("from", "First day", DATE), inQuery("to", "Last day", DATE), CARRIER, SEPARATOR],
        CSV,
      ),
    },
    "/runs/{runId}": { get: operation("A settlement run's progress", [inPath("runId")], JSON_DATA) },
  },
};

export function GET(): Response {
  return Response.json(DESCRIPTION);
}
