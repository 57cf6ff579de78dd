import type pg from "pg";
import { AppError } from "@/lib/base/errors";
import { log } from "@/lib/server/core/log";
import { CONNECT_MS, connectUnpinned } from "./connect";
import { explainConnecting, WRONG_POOL_MODE } from "./explain-failure";

async function backendOf(client: pg.Client): Promise<number> {
  return (await client.query<{ pid: number }>("SELECT pg_backend_pid() AS pid")).rows[0].pid;
}

/** A pooler with no server connection to spare lets a client in, and leaves its first query waiting. */
const connect = (url: string): Promise<pg.Client> => connectUnpinned(url, { query_timeout: CONNECT_MS });

/**
 * Whether a client keeps its server connection between transactions. If it does not, a second client's transaction
 * either gets that connection, or the pooler takes them in turn and the first client finds itself on another.
 */
async function keepsItsSession(client: pg.Client, url: string): Promise<boolean> {
  const backend = await backendOf(client);
  // Only PostgreSQL itself greets a client with the id of the process that serves it.
  if (backend === (client as pg.Client & { processID: number }).processID) return true;
  const other = await connect(url);
  try {
    await other.query("BEGIN");
    const isKept = (await backendOf(other)) !== backend && (await backendOf(client)) === backend;
    await other.query("ROLLBACK");
    return isKept;
  } finally {
    await other.end();
  }
}

/** The setting by which the address asks for a schema other than public, if it does. */
function otherSchemaSetting(url: string): string | undefined {
  const query = new URLSearchParams(/\?([^#]*)/.exec(url)?.[1]);
  if ((query.get("schema") || "public") !== "public") return "schema in DATABASE_URL";
  const options = query.get("options") || process.env.PGOPTIONS || "";
  const first = /search[_-]path=(?:"?\$user"?,)?"?([^\s,"]+)/i.exec(options)?.[1] ?? "public";
  if (first !== "public") return `search_path in ${query.get("options") ? "DATABASE_URL" : "PGOPTIONS"}`;
}

/** A database that already has its tables in public must go on opening with the address it has always had. */
async function checkSchema(client: pg.Client, url: string): Promise<void> {
  const setting = otherSchemaSetting(url);
  if (!setting) return;
  const { rowCount } = await client.query(
    "SELECT FROM pg_tables WHERE schemaname = 'public' AND tablename = 'SettlementLine'",
  );
  if (rowCount) return log.warn(`${setting} has no effect: LaneShare's tables are in the schema public.`);
  throw new AppError(
    "invalid",
    `LaneShare keeps its tables in the schema public, and cannot follow ${setting}. Take that out. To keep LaneShare apart from other programs, give it a database of its own.`,
  );
}

/** Refuses an outside database that LaneShare cannot work with, before anything in it is changed. */
export async function checkOutsideDatabase(url: string): Promise<void> {
  const client = await connect(url);
  try {
    if (!(await keepsItsSession(client, url))) throw new AppError("invalid", WRONG_POOL_MODE);
    await checkSchema(client, url);
  } catch (error) {
    throw explainConnecting(error);
  } finally {
    await client.end();
  }
}
