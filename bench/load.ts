import { migrate } from "@/lib/runtime/migrate";
import { withDatabase } from "@/lib/runtime/with-database";
import { db } from "@/lib/server/core/db";
import { hashPassword, newToken } from "@/lib/server/identity/auth/secrets";
import { newDataDir, removeDataDir } from "@/tests/support/data-dir";
import { loadNetwork } from "./cases";
import type { Crowd } from "./load/crowd";
import { measureSites } from "./load/measure-sites";
import { seed, solveOnce } from "./load/seed";
import { connectTo, startSite, type Site } from "./load/site";
import { logInUsers } from "./load/users";
import { inMegabytes, inSeconds, note, timed } from "./measure";

const YEARS = [1, 10];

/** Returns the address of a database for each length of history. */
async function seedDatabases(serverUrl: string, password: string): Promise<string[]> {
  const network = loadNetwork("carriers-100");
  const [result, hash] = [await solveOnce(network), await hashPassword(password)];
  const urls: string[] = [];
  for (const years of YEARS) {
    const url = Object.assign(new URL(serverUrl), { pathname: `years_${years}` }).href;
    await db().$executeRawUnsafe(`CREATE DATABASE years_${years}`);
    await migrate(url);
    await connectTo(url);
    const { seconds } = await timed(() => seed(network, result, years, hash));
    const [{ bytes }] = await db().$queryRaw<{ bytes: bigint }[]>`SELECT pg_database_size(current_database()) AS bytes`;
    note(`${12 * years} final months`, `${inMegabytes(Number(bytes) / 2 ** 20)}, seeded in ${inSeconds(seconds)}`);
    urls.push(url);
  }
  await db().$executeRaw`CHECKPOINT`;
  return urls;
}

async function run(serverUrl: string, dataDir: string): Promise<void> {
  const password = newToken();
  const sites: Site[] = [];
  try {
    for (const url of await seedDatabases(serverUrl, password)) sites.push(await startSite(url, dataDir));
    const crowds: Crowd[] = [];
    for (const site of sites) crowds.push({ site, users: await logInUsers(site, password) });
    await measureSites(crowds[0], crowds[1]);
  } finally {
    await Promise.all(sites.map((site) => site.stop()));
  }
}

export async function benchLoad(): Promise<void> {
  // It brings its own database server, and must never fill a real one or write to anyone.
  Object.assign(process.env, { DATABASE_URL: "", SMTP_URL: "" });
  const dataDir = newDataDir();
  try {
    await withDatabase({ dataDir, create: true }, (url) => run(url, dataDir));
  } finally {
    removeDataDir(dataDir);
  }
}
