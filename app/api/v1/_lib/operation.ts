import { z } from "zod";
import { download } from "@/app/_lib/download";
import { AppError } from "@/lib/base/errors";
import type { Actor } from "@/lib/server/core/access";
import { problemsOf, type Input } from "@/lib/server/core/fields";
import { readJson } from "./body";

type Method = "GET" | "POST" | "PUT" | "DELETE";

/** One route of the API. The schemas that check its requests and type its answers also make its description. */
export interface Operation {
  id: string;
  method: Method;
  /** Below `/api/v1`, with its parameters in braces. */
  path: string;
  summary: string;
  /** Those of the path and of the query. */
  params: z.ZodObject;
  body?: z.ZodObject;
  /** A form with a file, which the operation reads itself once the caller is known to be allowed. */
  form?: z.ZodObject;
  status: number;
  /** The schema of its JSON, or the media types of its file. */
  answer: z.ZodType | string[];
  respond(actor: Actor, params: Input, request: Request): Promise<Response>;
}

type Checked<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

interface Definition<Params extends z.ZodRawShape> {
  id: string;
  route: `${Method} /${string}`;
  summary: string;
  params: Params;
}

export function check<Schema extends z.ZodObject>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw new AppError(
    "invalid",
    "The request does not fit the API's description.",
    problemsOf(result.error).slice(0, 50),
  );
}

/** Unknown names are refused: a misspelt filter or field would otherwise be dropped in silence. */
function basics<Params extends z.ZodRawShape>({
  id,
  route,
  summary,
  params,
}: Definition<Params>): Pick<Operation, "id" | "method" | "path" | "summary"> & { params: z.ZodObject<Params> } {
  const [method, path] = route.split(" ") as [Method, string];
  return { id, method, path, summary, params: z.strictObject(params) };
}

export function jsonOperation<
  Params extends z.ZodRawShape,
  Answer extends z.ZodType,
  Body extends z.ZodRawShape = Record<never, never>,
>(
  definition: Definition<Params> & { body?: Body; form?: z.ZodObject; status?: number; answer: Answer },
  run: (actor: Actor, input: Checked<Params> & Checked<Body>, request: Request) => Promise<z.input<Answer>>,
): Operation {
  const { form, answer, status = 200 } = definition;
  const operation = basics(definition);
  const body = definition.body && z.strictObject(definition.body);
  return {
    ...{ ...operation, body, form, status, answer },
    async respond(actor, params, request) {
      const checked = check(operation.params, params);
      const input = { ...(body && check(body, await readJson(request))), ...checked };
      // The schema drops whatever it does not name, so a use case's other fields cannot slip out.
      return Response.json(answer.parse(await run(actor, input as Checked<Params> & Checked<Body>, request)), {
        status,
      });
    },
  };
}

export function fileOperation<Params extends z.ZodRawShape>(
  definition: Definition<Params> & { types?: string[] },
  run: (actor: Actor, input: Input) => Promise<Parameters<typeof download>[0]>,
): Operation {
  const operation = basics(definition);
  return {
    ...{ ...operation, status: 200, answer: definition.types ?? ["text/csv"] },
    respond: async (actor, params) => download(await run(actor, check(operation.params, params))),
  };
}
