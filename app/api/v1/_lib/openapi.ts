import { z } from "zod";
import { OPERATIONS } from "../_operations";
import { MAX_JSON_MB } from "./body";
import type { Operation } from "./operation";
import { ERROR, IDEMPOTENCY_KEY } from "./schemas";

/** Read as input, an answer's schema stays open to the fields that later versions add. */
function toSchema(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  return { ...z.toJSONSchema(schema, { io: "input" }), $schema: undefined };
}

function parameters({ method, path, params }: Operation): object[] {
  const { properties = {}, required = [] } = toSchema(params);
  const own = Object.entries(properties).map(([name, schema]) => {
    return { name, in: path.includes(`{${name}}`) ? "path" : "query", required: required.includes(name), schema };
  });
  return method === "GET" ? own : [...own, { $ref: "#/components/parameters/IdempotencyKey" }];
}

function describe(operation: Operation): object {
  const { id, summary, body, form, status, answer } = operation;
  const content = (type: string, schema: z.ZodType): object => ({ [type]: { schema: toSchema(schema) } });
  const sent = body ? content("application/json", body) : form && content("multipart/form-data", form);
  const answered = Array.isArray(answer)
    ? Object.fromEntries(answer.map((type) => [type, {}]))
    : content("application/json", answer);
  return {
    operationId: id,
    summary,
    parameters: parameters(operation),
    requestBody: sent && { required: true, content: sent },
    responses: {
      [status]: { description: "Success", content: answered },
      default: { $ref: "#/components/responses/Refusal" },
    },
  };
}

export function describeApi(): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const operation of OPERATIONS)
    (paths[operation.path] ??= {})[operation.method.toLowerCase()] = describe(operation);
  return {
    openapi: "3.1.0",
    info: {
      title: "LaneShare",
      version: "1",
      description: `A token has its user's rights. Amounts are decimal strings, and distances are in the alliance's unit. A JSON body can have ${MAX_JSON_MB} MB. After a 429, wait for Retry-After seconds.`,
    },
    servers: [{ url: "/api/v1" }],
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
      responses: {
        Refusal: { description: "Any refusal", content: { "application/json": { schema: toSchema(ERROR) } } },
      },
      parameters: {
        IdempotencyKey: {
          name: "Idempotency-Key",
          in: "header",
          description:
            "For seven days, a repeat of a successful call with this key changes nothing and gets the same answer.",
          schema: toSchema(IDEMPOTENCY_KEY),
        },
      },
    },
  };
}
