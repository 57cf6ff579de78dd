import { toFailure } from "@/app/_lib/act";
import { currentActor } from "@/app/_lib/session";
import type { Failure } from "@/components/form/result";
import { AppError } from "@/lib/base/errors";
import type { Actor } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { log } from "@/lib/server/core/log";
import { countAgainst } from "@/lib/server/core/throttle";
import { identifyToken } from "@/lib/server/identity/auth/identify";
import { OPERATIONS } from "../_operations";
import type { Operation } from "./operation";
import { IDEMPOTENCY_KEY } from "./schemas";

const STATUS: Record<Failure["code"], number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  stale_login: 403,
  not_found: 404,
  wrong_method: 405,
  conflict: 409,
  duplicate: 409,
  cancelled: 409,
  too_large: 413,
  too_many: 429,
  internal: 500,
};

const INTERNAL = "The server failed, and a write may or may not have been saved. Retry with the same Idempotency-Key.";

/** A bearer token, or else the browser's session, which serves the app's own downloads and uploads. */
async function identify(request: Request, headers: Headers): Promise<Actor> {
  const header = request.headers.get("authorization");
  // A page polls its run by itself, which must not keep an idle session open.
  const isActivity = !new URL(request.url).pathname.startsWith("/api/v1/runs/");
  const actor = header
    ? await identifyToken(/^Bearer +(\S+)$/i.exec(header)?.[1] ?? "")
    : await currentActor(isActivity);
  if (actor) return actor;
  headers.set("WWW-Authenticate", "Bearer");
  throw new AppError("unauthenticated", "Log in, or send a valid token as: Authorization: Bearer TOKEN");
}

/** A user's tokens share one allowance, and its browser has another, so that a runaway script leaves the app usable. */
async function limitRate({ userId, sessionId }: Actor, headers: Headers): Promise<void> {
  const most = Number(process.env.LANESHARE_API_RATE || 600);
  const { left, seconds } = await countAgainst({ key: `${sessionId ? "page" : "api"} ${userId}`, most, minutes: 1 });
  headers.set("RateLimit-Limit", String(most));
  headers.set("RateLimit-Remaining", String(Math.max(0, left)));
  if (left >= 0) return;
  headers.set("Retry-After", String(seconds));
  throw new AppError("too_many", `At most ${most} calls a minute are allowed. Try again in ${seconds} s.`);
}

/** The path's parameters, or null if it is another operation's path. */
function match({ path }: Operation, steps: string[]): Input | null {
  const pattern = path.split("/").slice(1);
  if (pattern.length !== steps.length || pattern.some((step, at) => !step.startsWith("{") && step !== steps[at]))
    return null;
  return Object.fromEntries(
    pattern.flatMap((step, at) => (step.startsWith("{") ? [[step.slice(1, -1), steps[at]]] : [])),
  );
}

function findOperation(method: string, steps: string[], headers: Headers): Operation {
  const here = OPERATIONS.filter((operation) => match(operation, steps));
  const operation = here.find((one) => one.method === (method === "HEAD" ? "GET" : method));
  if (operation) return operation;
  if (here.length === 0) throw new AppError("not_found", "There is no such route. /api/v1/openapi.json lists them.");
  headers.set("Allow", here.map((one) => one.method).join(", "));
  throw new AppError("wrong_method", `This route takes ${headers.get("Allow")}.`);
}

function idempotencyKeyOf(request: Request): string | undefined {
  const key = request.headers.get("idempotency-key") ?? undefined;
  if (key === undefined || IDEMPOTENCY_KEY.safeParse(key).success) return key;
  throw new AppError("invalid", "An Idempotency-Key has 1 to 200 ASCII characters, and no space.");
}

/** Answers every call to the API. The operation's use case does the authorising. */
export async function serve(request: Request, context: { params: Promise<{ path?: string[] }> }): Promise<Response> {
  const headers = new Headers({ "Cache-Control": "private, no-store" });
  let response: Response;
  try {
    const actor = await identify(request, headers);
    await limitRate(actor, headers);
    const { path: steps = [] } = await context.params;
    const operation = findOperation(request.method, steps, headers);
    log.info({ operation: operation.id, userId: actor.userId }, "API call");
    const params = { ...Object.fromEntries(new URL(request.url).searchParams), ...match(operation, steps) };
    response = await operation.respond({ ...actor, idempotencyKey: idempotencyKeyOf(request) }, params, request);
  } catch (error) {
    const { code, message, problems } = toFailure(error);
    const text = code === "internal" ? INTERNAL : message;
    response = Response.json({ error: { code, message: text, problems } }, { status: STATUS[code] });
  }
  headers.forEach((value, name) => response.headers.set(name, value));
  return response;
}
