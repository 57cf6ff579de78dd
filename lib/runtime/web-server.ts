import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type IncomingMessage, type RequestListener } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import path from "node:path";
import type { Duplex } from "node:stream";
import type Next from "next";
import { AppError } from "@/lib/base/errors";
import { CLIENT_ADDRESS_HEADER } from "@/lib/web/request-headers";
import { packageRoot } from "./package-root";
import { guardRequest } from "./request-guard";
import { logRequests } from "./request-log";

/** In development Next compiles each page from its source, and again after an edit. */
export type WebMode = "production" | "development";

export interface WebServer {
  port: number;
  /** Loads the app. Until then the port is held, and answers 503. */
  serve(): Promise<void>;
  close(): Promise<void>;
}

function clientAddress(request: IncomingMessage): string {
  const forwarded = process.env.LANESHARE_TRUST_PROXY === "1" ? request.headers["x-forwarded-for"] : undefined;
  return (
    String(forwarded ?? "")
      .split(",")
      .at(-1)
      ?.trim() ||
    (request.socket.remoteAddress ?? "unknown")
  );
}

/**
 * Takes the port first, so that a second start fails before it has touched anything. A process that `joins` others which
 * are serving lets its first requests wait, since the app is up.
 */
export async function listen(host: string, wantedPort: number, mode: WebMode, joins = false): Promise<WebServer> {
  const dir = packageRoot();
  const dev = mode === "development";
  if (!dev && !existsSync(path.join(dir, ".next/BUILD_ID")))
    throw new AppError("invalid", "The web app is not built. Run: npm run build");

  let handle: RequestListener | undefined;
  const waiting: Parameters<RequestListener>[] = [];
  const receive: RequestListener = (request, response) => {
    if (!handle && joins) return void waiting.push([request, response]);
    if (!handle) return void response.writeHead(503, { "Retry-After": "2" }).end("LaneShare is starting.");
    request.headers[CLIENT_ADDRESS_HEADER] = clientAddress(request);
    void guardRequest(request, response, dev).then((mayPass) => mayPass && handle?.(request, response));
  };
  // The request log reads the manifests of a build. In development, Next prints each request itself.
  const server = createServer(dev ? receive : logRequests(dir, receive));
  // Longer than browsers and proxies keep an idle connection, so that they never reuse one that is closing.
  server.keepAliveTimeout = 65_000;
  await once(server.listen(wantedPort, host), "listening").catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === "EADDRINUSE" ? "it is in use. Choose another with --port" : error.message;
    throw new AppError("invalid", `Cannot listen on port ${wantedPort} of ${host}: ${cause}.`);
  });
  const { port } = server.address() as AddressInfo;
  // Hot reloading keeps a WebSocket to each browser, which `closeAllConnections` leaves open.
  const upgraded = new Set<Duplex>();
  if (dev) server.on("upgrade", (_, socket) => upgraded.add(socket.once("close", () => upgraded.delete(socket))));

  return {
    port,
    async serve() {
      Object.assign(process.env, { NODE_ENV: mode, NEXT_TELEMETRY_DISABLED: "1" });
      // A build carries the Next that it runs on.
      const next = createRequire(path.join(dir, dev ? "." : ".next/server", "package.json"))("next") as typeof Next;
      const app = next({ dir, hostname: host, port, httpServer: server, ...(dev && { dev, webpack: true }) });
      await app.prepare();
      handle = app.getRequestHandler();
      for (const asked of waiting.splice(0)) receive(...asked);
    },
    async close() {
      if (!server.listening) return;
      for (const socket of upgraded) socket.destroy();
      const force = setTimeout(() => server.closeAllConnections(), 2_000);
      await new Promise((closed) => server.close(closed));
      clearTimeout(force);
    },
  };
}
