import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import type { RequestListener } from "node:http";
import path from "node:path";
import { log, withLogFields } from "@/lib/server/core/log";

type Routes = Record<"staticRoutes" | "dynamicRoutes", { page: string; regex: string }[]>;
type Actions = { node: Record<string, { exportedName: string }> };

const FILES = ["/_next/static", "/templates"].map((folder) => ({ page: `${folder}/[file]`, regex: `^${folder}/` }));

/**
 * Gives each request an id and one line in the log. That line names the route and action as the build knows them, and
 * never the address asked for, which may hold a one-time token, a search or anything else that somebody typed.
 */
export function logRequests(dir: string, handle: RequestListener): RequestListener {
  const manifest = (name: string): unknown => JSON.parse(readFileSync(path.join(dir, `.next/${name}.json`), "utf8"));
  const { staticRoutes, dynamicRoutes } = manifest("routes-manifest") as Routes;
  const routes = [...staticRoutes, ...dynamicRoutes, ...FILES].map(({ page, regex }) => ({
    page,
    pattern: new RegExp(regex),
  }));
  const actions = new Map(Object.entries((manifest("server/server-reference-manifest") as Actions).node));

  return (request, response) => {
    const began = performance.now();
    const [pathname] = (request.url ?? "").split("?");
    const asked = {
      requestId: randomUUID(),
      method: request.method,
      route: routes.find(({ pattern }) => pattern.test(pathname))?.page ?? "unknown",
      action: actions.get(String(request.headers["next-action"]))?.exportedName,
    };
    response.setHeader("X-Request-Id", asked.requestId).once("close", () => {
      const status = response.headersSent ? response.statusCode : undefined;
      const ms = Math.round(performance.now() - began);
      log.info({ ...asked, status, ms }, response.writableFinished ? "request" : "request cut short");
    });
    withLogFields({ requestId: asked.requestId }, () => handle(request, response));
  };
}
