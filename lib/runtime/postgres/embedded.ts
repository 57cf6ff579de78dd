import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { storedSecret } from "../data-dir";
import { createClusterIfMissing, runningPort, startCluster, stopCluster, SUPERUSER } from "./cluster";
import { prepareLayout, type Layout } from "./layout";

export interface Database {
  url: string;
  release(): Promise<void>;
}

/** Each program that uses the cluster holds this lock shared. The last to leave stops the server. */
const IN_USE = 7_401;
const ATTEMPTS = 20;

/** Tries again while a server is still starting, stopping or clearing up after a crash. */
async function connect(layout: Layout, password: string): Promise<{ client: pg.Client; url: string }> {
  for (let attempt = 1; ; attempt++) {
    try {
      const port = runningPort(layout) ?? (await startCluster(layout));
      const url = `postgresql://${SUPERUSER}:${password}@127.0.0.1:${port}/postgres`;
      const client = new pg.Client(url).on("error", () => {});
      await client.connect();
      await client.query("SELECT pg_advisory_lock_shared($1)", [IN_USE]);
      return { client, url };
    } catch (error) {
      if (attempt === ATTEMPTS) throw error;
      await sleep(500);
    }
  }
}

/** Starts the data folder's own Postgres, or joins it if it runs already, as it does after a `kill -9`. */
export async function openEmbedded(dataDir: string): Promise<Database> {
  const password = storedSecret(dataDir, "database-password");
  const layout = await prepareLayout(dataDir);
  await createClusterIfMissing(layout, password);
  const { client, url } = await connect(layout, password);

  async function release(): Promise<void> {
    const isLast = await client.query<{ alone: boolean }>("SELECT pg_try_advisory_lock($1) AS alone", [IN_USE]).then(
      ({ rows }) => rows[0].alone,
      () => true,
    );
    if (isLast) await stopCluster(layout);
    await client.end();
  }
  return { url, release };
}
