import cluster, { type Worker } from "node:cluster";
import { once } from "node:events";
import path from "node:path";
import { AppError, isAppError } from "@/lib/base/errors";
import { disconnect } from "@/lib/server/core/db";
import { log } from "@/lib/server/core/log";
import { packageRoot } from "./package-root";
import { stopRequested } from "./signals";
import { listen, type WebServer } from "./web-server";
import { endChild, RESTART_MS } from "./worker-process";

/** From a web process to its parent: first one of the first two, and the last once it has been told to serve. */
type Report = { port: number } | { refusal: string } | { serving: true };

/** The settings that are known only once the database is open. */
interface Order {
  settings: NodeJS.ProcessEnv;
}

const hasEnded = (): Error => new Error("A web process ended as it started");

function nextReport(child: Worker): Promise<Report> {
  return new Promise((resolve, reject) => {
    if (child.isDead()) reject(hasEnded());
    child
      .once("message", resolve)
      .once("error", reject)
      .once("exit", () => reject(hasEnded()));
  });
}

async function portOf(child: Worker): Promise<number> {
  const report = await nextReport(child);
  if ("refusal" in report) throw new AppError("invalid", report.refusal);
  return "port" in report ? report.port : NaN;
}

async function orderToServe(child: Worker): Promise<void> {
  child.send({ settings: { ...process.env } } satisfies Order);
  await nextReport(child);
}

/** Serves from `count` children, which take connections in turn. They end if this process is killed. */
export async function listenInProcesses(host: string, port: number, count: number): Promise<WebServer> {
  const children = new Set<Worker>();
  let watch: NodeJS.Timeout | undefined;
  cluster.setupPrimary({
    exec: path.join(packageRoot(), "bin/laneshare.js"),
    args: ["start", "--host", host, "--port", String(port)],
    // A page makes much short-lived garbage, and more room for it spares most collections.
    execArgv: [...process.execArgv, "--max-semi-space-size=32"],
  });

  function launch(kind: "first" | "replacement"): Worker {
    const child = cluster.fork({ LANESHARE_CHILD: kind });
    children.add(child);
    child.on("error", () => child.process.pid === undefined && children.delete(child));
    return child.once("exit", (code, signal) => {
      children.delete(child);
      if (watch) log.error({ code, signal }, "web process ended and will be restarted");
    });
  }

  async function replace(): Promise<void> {
    const child = launch("replacement");
    await portOf(child)
      .then(() => orderToServe(child))
      .catch(() => child.process.kill("SIGKILL"));
  }

  async function close(): Promise<void> {
    clearInterval(watch);
    watch = undefined;
    await Promise.all([...children].map((child) => endChild(child.process)));
  }

  const ports = await Promise.all(Array.from({ length: count }, () => portOf(launch("first")))).catch(async (error) => {
    await close();
    throw error;
  });
  return {
    port: ports[0],
    async serve() {
      await Promise.all([...children].map(orderToServe));
      watch = setInterval(() => {
        if (children.size < count)
          replace().catch((error: unknown) => log.error({ error }, "web process did not start"));
      }, RESTART_MS);
    },
    close,
  };
}

/** The life of one of those children. */
export async function serveForParent(host: string, port: number): Promise<void> {
  const report = (message: Report): void => void process.send?.(message);
  const stop = stopRequested();
  process.noDeprecation = true;
  let web: WebServer | undefined;
  try {
    web = await listen(host, port, "production", process.env.LANESHARE_CHILD === "replacement");
    report({ port: web.port });
    const order = await Promise.race([once(process, "message") as Promise<Order[]>, stop]);
    if (order) {
      Object.assign(process.env, order[0].settings);
      await web.serve();
      log.info("web process started");
      report({ serving: true });
    }
  } catch (error) {
    if (!isAppError(error)) throw error;
    report({ refusal: error.message });
  }
  await stop;
  await web?.close();
  await disconnect();
  if (process.connected) cluster.worker?.disconnect();
}
