import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { codesOf, log } from "@/lib/server/core/log";
import { storedSecret } from "../data-dir";
import { packagedBinaries, packagedVersion } from "./binaries";
import {
  createClusterIfMissing,
  requireMajorVersion,
  runningPort,
  startCluster,
  stopCluster,
  SUPERUSER,
} from "./cluster";
import { prepareLayout, type ClusterLayout } from "./layout";

export interface Database {
  url: string;
  release(): Promise<void>;
}

/** Each program that uses the cluster holds this lock shared. The last to leave stops the server. */
const IN_USE = 7_401;
const ATTEMPTS = 20;
const PAUSE_MS = 500;
const RECOVERING = "57P03";

const urlOf = (password: string, port: number): string =>
  `postgresql://${SUPERUSER}:${password}@127.0.0.1:${port}/postgres`;

/** Starts the server unless it runs, and takes the lock. */
async function join(layout: ClusterLayout, password: string, wantedPort?: number): Promise<pg.Client> {
  const port = runningPort(layout) ?? (await startCluster(layout, wantedPort));
  const client = new pg.Client(urlOf(password, port)).on("error", () => {});
  await client.connect();
  await client.query("SELECT pg_advisory_lock_shared($1)", [IN_USE]);
  return client;
}

/** Tries again while a server is still starting, stopping or clearing up after a crash. */
async function joinPatiently(layout: ClusterLayout, password: string): Promise<pg.Client> {
  for (let failures = 0; ; await sleep(PAUSE_MS)) {
    try {
      return await join(layout, password);
    } catch (error) {
      // Replaying its log takes the server as long as it takes.
      if (!codesOf(error).includes(RECOVERING) && ++failures === ATTEMPTS) throw error;
    }
  }
}

/**
 * Starts the data folder's own Postgres, or joins it if it runs already, as it does after a `kill -9`. If it dies, it
 * is started again on the same port, where every pool and child process expects it.
 */
export async function openEmbedded(dataDir: string): Promise<Database> {
  const password = storedSecret(dataDir, "database-password");
  const layout = await prepareLayout(dataDir);
  requireMajorVersion(layout, packagedVersion(await packagedBinaries()));
  await createClusterIfMissing(layout, password);
  let client = await joinPatiently(layout, password);
  const { port } = client;
  let isReleased = false;
  let reviving: Promise<void> | undefined;

  function watch(): void {
    client.once("end", () => void (reviving = isReleased ? undefined : revive()));
  }

  async function revive(): Promise<void> {
    log.error("embedded database lost");
    for (let attempt = 1; !isReleased; attempt++) {
      // Before the first try too: the dead server's other processes need a moment to follow it.
      await sleep(PAUSE_MS);
      try {
        client = await join(layout, password, port);
      } catch (error) {
        if (attempt % ATTEMPTS === 0) log.error({ error, attempt }, "embedded database does not start: see server.log");
        continue;
      }
      if (client.port !== port) {
        log.fatal("embedded database was started on another port: start LaneShare again");
        process.exit(1);
      }
      log.info({ attempt }, "embedded database restarted");
      return watch();
    }
  }

  async function release(): Promise<void> {
    isReleased = true;
    await reviving;
    const isLast = await client.query<{ alone: boolean }>("SELECT pg_try_advisory_lock($1) AS alone", [IN_USE]).then(
      ({ rows }) => rows[0].alone,
      () => true,
    );
    if (isLast) await stopCluster(layout);
    await client.end();
  }

  watch();
  return { url: urlOf(password, port), release };
}
