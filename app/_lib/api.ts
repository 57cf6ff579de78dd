import type { Failure } from "@/components/form/result";
import { AppError } from "@/lib/errors";
import type { Actor } from "@/lib/server/access";
import { identifyToken } from "@/lib/server/auth/identify";
import type { Input } from "@/lib/server/fields";

import { toFailure } from "./act";
import { currentActor } from "./session";

export { download } from "./download";

const STATUS: Record<Failure["code"], number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  not_found: 404,
  conflict: 409,
  duplicate: 409,
  cancelled: 409,
  internal: 500,
};

type Handler = (request: Request, context: { params: Promise<Record<string, string>> }) => Promise<Response>;

/** A bearer token, or else the browser's session, which serves the app's own downloads and uploads. */
async function identify(request: Request): Promise<Actor> {
  const header = request.headers.get("authorization");
  const actor = header ? await identifyToken(/^Bearer +(\S+)$/i.exec(header)?.[1] ?? "") : await currentActor();
  if (!actor) throw new AppError("unauthenticated", "Log in, or send a valid token as: Authorization: Bearer TOKEN");
  return actor;
}

/** An API route. `input` holds the query and the path's parameters. */
export function route(answer: (actor: Actor, input: Input, request: Request) => Promise<Response>): Handler {
  return async (request, { params }) => {
    let response: Response;
    try {
      const input = { ...Object.fromEntries(new URL(request.url).searchParams), ...(await params) };
      response = await answer(await identify(request), input, request);
    } catch (error) {
      const { code, message, problems } = toFailure(error);
      response = Response.json({ error: { code, message, problems } }, { status: STATUS[code] });
      if (code === "unauthenticated") response.headers.set("WWW-Authenticate", "Bearer");
    }
    response.headers.set("Cache-Control", "private, no-store");
    return response;
  };
}
