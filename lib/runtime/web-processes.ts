import cluster, { type Worker } from "node:cluster";
import { once } from "node:events";
import { AppError, isAppError } from "@/lib/base/errors";
import { disconnect } from "@/lib/server/core/db";
import { log } from "@/lib/server/core/log";
import { stopRequested } from "./signals";
import { listen, type WebServer } from "./web-server";
import { endChild, RESTART_MS } from "./worker-process";

/** From a web process to its parent: first one of the first two, and the last once it has been told to serve. */
type Report = { port: number } | { refusal: string } | { serving: true };

/** The settings that are known only once the database is open. */
interface Order {
  settings: NodeJS.ProcessEnv;
}

function nextReport(child: Worker): Promise<Report> {
  return new Promise((resolve, reject) => {
    child.once("message", resolve).once("exit", () => reject(new Error("A web process ended as it started")));
  });
}

async function portOf(child: Worker): Promise<number> {
  const report = await nextReport(child);
  if ("refusal" in report) throw new AppError("invalid", report.refusal);
  return "port" in report ? report.port : NaN;
}

/** Runs this same command in `count` children, which take connections in turn. They end if this process is killed. */
export async function listenInProcesses(count: number): Promise<WebServer> {
  const children = new Set<Worker>();
  const restarts = new Set<NodeJS.Timeout>();
  let serving = false;
  // A page makes much short-lived garbage, and more room for it spares most collections.
  cluster.setupPrimary({ execArgv: [...process.execArgv, "--max-semi-space-size=32"] });

  function launch(): Worker {
    const child = cluster.fork({ LANESHARE_CHILD: "1" });
    children.add(child);
    // A message to a child that has just ended fails, and its exit says so.
    child.on("error", () => {});
    return child.once("exit", (code, signal) => {
      children.delete(child);
      if (!serving) return;
      log.error({ code, signal }, "web process ended and will be restarted");
      restarts.add(setTimeout(relaunch, RESTART_MS));
    });
  }

  async function order(child: Worker): Promise<void> {
    child.send({ settings: { ...process.env } } satisfies Order);
    await nextReport(child);
  }

  function relaunch(): void {
    const child = launch();
    portOf(child)
      .then(() => order(child))
      .catch(() => child.process.kill("SIGKILL"));
  }

  async function close(): Promise<void> {
    serving = false;
    restarts.forEach(clearTimeout);
    await Promise.all([...children].map((child) => endChild(child.process)));
  }

  const ports = await Promise.all(Array.from({ length: count }, () => portOf(launch()))).catch(async (error) => {
    await close();
    throw error;
  });
  return {
    port: ports[0],
    async serve() {
      if (children.size < count) throw new Error("A web process ended as it started");
      await Promise.all([...children].map(order));
      serving = true;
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
    web = await listen(host, port, "production");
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
