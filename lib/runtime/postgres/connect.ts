import pg from "pg";
import { DatabaseClient, pinSession, poolConfig } from "@/lib/server/core/connection";
import { explainConnecting } from "./explain-failure";

export const CONNECT_MS = 10_000;

/** A connection as the address makes it. If there is none to be had, the error says why and what to do. */
export async function connectUnpinned(url: string, config: pg.ClientConfig = {}): Promise<pg.Client> {
  let client: pg.Client | undefined;
  try {
    client = new DatabaseClient({ connectionString: url, connectionTimeoutMillis: CONNECT_MS, ...config });
    await client.connect();
    return client;
  } catch (error) {
    // After a login that the driver itself broke off, the open socket would keep the process alive.
    client?.connection.stream.destroy();
    throw explainConnecting(error);
  }
}

/** A connection for migrating, backing up or restoring, which no limit meant for a page's queries may cut short. */
export async function withMaintenanceClient<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = await connectUnpinned(url);
  try {
    await pinSession(client);
    // Without row security, a policy that hides rows gives an error in place of a backup that lacks them.
    await client.query(
      `SET row_security = off;
       SELECT set_config(name, '0', false) FROM pg_settings WHERE name IN ('statement_timeout', 'lock_timeout',
         'transaction_timeout', 'idle_in_transaction_session_timeout', 'idle_session_timeout')`,
    );
    return await work(client);
  } finally {
    await client.end();
  }
}

/** The job queue's connections. It insists on both listeners, and finds a lost connection out by itself. */
export function openQueuePool(url: string, max: number): pg.Pool {
  return new pg.Pool(poolConfig(url, max)).on("error", () => {}).on("connect", () => {});
}
