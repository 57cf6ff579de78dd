import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { TLSSocket } from "node:tls";
import tlsOptions from "smtp-server/lib/tls-options";
import { afterAll, afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { writeBackup } from "@/lib/runtime/backup/write-backup";
import { startJobRunner } from "@/lib/runtime/job-runner";
import { applyMigrations, migrate, ownTables, withMigrationLock } from "@/lib/runtime/migrate";
import { checkOutsideDatabase } from "@/lib/runtime/postgres/check-outside";
import { openQueuePool, withMaintenanceClient } from "@/lib/runtime/postgres/connect";
import { openEmbedded } from "@/lib/runtime/postgres/embedded";
import { sha256 } from "@/lib/base/digest";
import { verifyBooks } from "@/lib/server/books/verify/verify-books";
import { db, disconnect } from "@/lib/server/core/db";
import { runCommand } from "../support/command";
import { newDataDir, removeDataDir } from "../support/data-dir";
import { startPooler } from "./pooler";
import { createDatabase, finalise, paperAlliance, sql, withFreshDatabase } from "./support";

withFreshDatabase();
afterEach(() => vi.unstubAllEnvs());

const folder = mkdtempSync(path.join(tmpdir(), "laneshare-outside-"));
afterAll(() => rmSync(folder, { recursive: true }));

const changed = (parts, url = process.env.DATABASE_URL) => Object.assign(new URL(url), parts).href;
const nameOf = (url) => new URL(url).pathname.slice(1);
const query = (url, text, values) =>
  withMaintenanceClient(url, async (client) => (await client.query(text, values)).rows);

async function reconnect(url) {
  await disconnect();
  process.env.DATABASE_URL = url;
}

describe("the session's settings", () => {
  const ODD = {
    timezone: "Asia/Kathmandu",
    datestyle: "German",
    extra_float_digits: "-5",
    bytea_output: "escape",
    default_transaction_isolation: "serializable",
    search_path: "pg_catalog",
  };
  const options = Object.entries(ODD)
    .map(([name, value]) => `-c ${name}=${value}`)
    .join(" ");
  const alter = async (target) => {
    for (const [name, value] of Object.entries(ODD)) await sql(`ALTER ${target} SET ${name} = '${value}'`);
  };

  it.each([
    ["the address", (url) => `${url}?options=${encodeURIComponent(options)}`],
    ["PGOPTIONS", (url) => vi.stubEnv("PGOPTIONS", options) && url],
    ["the database", (url) => alter(`DATABASE ${nameOf(url)}`).then(() => url)],
    ["the role", (url) => alter(`ROLE laneshare IN DATABASE ${nameOf(url)}`).then(() => url)],
  ])("hold on every kind of connection, whatever %s says", async (_, unsettle) => {
    const url = await unsettle(process.env.DATABASE_URL);
    await reconnect(url);
    const show = `SELECT concat_ws('|', ${Object.keys(ODD).map((name) => `current_setting('${name}')`)}) AS settings`;
    const queue = openQueuePool(url, 1);
    const ofQueue = await queue.query(show).finally(() => queue.end());
    for (const rows of [await sql(show), await query(url, show), ofQueue.rows])
      expect(rows).toEqual([{ settings: "UTC|ISO, MDY|3|hex|read committed|public" }]);

    const expiresAt = new Date("2026-07-01T12:00:00Z");
    await db().accessLink.create({ data: { tokenHash: "x", purpose: "reset", expiresAt } });
    expect(await query(url, `SELECT "expiresAt" FROM "AccessLink"`)).toEqual([{ expiresAt }]);
  });

  it("keep a time limit for pages, but not for maintenance", async () => {
    const url = changed({ search: "options=-c%20statement_timeout%3D9000" });
    await reconnect(url);
    expect(await sql("SHOW statement_timeout")).toEqual([{ statement_timeout: "9s" }]);
    expect(await query(url, "SHOW statement_timeout")).toEqual([{ statement_timeout: "0" }]);
  });
});

describe("times that version 0.1.0 stored in the server's zone", () => {
  const TIMES = ["2026-01-15T12:00:00.123Z", "2026-03-28T23:00:00.000Z", "2026-07-01T12:00:00.000Z"];

  /** Sends each time without its offset, as that version did, from a session in the given zone. */
  async function storedIn(zones) {
    const url = await createDatabase("template0");
    await withMigrationLock(url, async (client) => {
      await applyMigrations(client, ["0001_tables", "0002_invariants"]);
      let hash = "";
      for (const [index, time] of TIMES.entries()) {
        hash = sha256(JSON.stringify([hash, index + 1, time, "LaneShare", "Did", null, null, "{}"]));
        const bare = time.slice(0, -1);
        await client.query(`SET timezone = '${zones[index]}';
          INSERT INTO "AuditEntry" VALUES (${index + 1}, '${bare}', 'LaneShare', 'Did', NULL, NULL, '{}', '${hash}');
          INSERT INTO "AccessLink" VALUES ('${index}', 'reset', NULL, '${bare}')`);
      }
    });
    return url;
  }

  it.each([
    ["on the same server", "Europe/Berlin", Array(3).fill("Europe/Berlin")],
    ["after a move", "UTC", Array(3).fill("America/St_Johns")],
    ["when only some are off", "Asia/Tokyo", ["UTC", "Asia/Tokyo", "UTC"]],
    ["and sound ones stay", "Asia/Tokyo", Array(3).fill("UTC")],
  ])("are put right %s", async (_, zone, zones) => {
    const url = changed({ search: `options=-c%20timezone%3D${zone}` }, await storedIn(zones));
    await migrate(url);
    await reconnect(url);
    const links = await db().accessLink.findMany({ orderBy: { tokenHash: "asc" } });
    expect(links.map(({ expiresAt }) => expiresAt.toISOString())).toEqual(TIMES);
    expect(await verifyBooks({ full: false })).toMatchObject({ faults: [], head: { number: 3 } });
    await expect(sql(`UPDATE "AuditEntry" SET at = now()`)).rejects.toThrow("append-only");
  });

  it("are looked for only once, so that a later shift counts as tampering", async () => {
    const url = await storedIn(Array(3).fill("UTC"));
    await migrate(url);
    await query(url, `SET session_replication_role = replica; UPDATE "AuditEntry" SET at = at - interval '1 hour'`);
    await migrate(url);
    await reconnect(url);
    expect((await verifyBooks({ full: false })).faults).toHaveLength(3);
  });
});

describe("another schema", () => {
  it.each(["schema=books", "options=-c%20search_path%3Dbooks"])(
    "is refused as %s, unless the tables are in public",
    async (search) => {
      const empty = await createDatabase("template0");
      await expect(checkOutsideDatabase(changed({ search }, empty))).rejects.toThrow("in the schema public");
      await checkOutsideDatabase(changed({ search: search.replace("books", "public") }, empty));
      expect(await runCommand({ DATABASE_URL: changed({ search }), LANESHARE_LOG: "warn" }, "verify")).toMatchObject({
        status: 0,
        stderr: expect.stringContaining("has no effect"),
      });
    },
  );
});

describe("a pooler", () => {
  async function pooled(mode) {
    const pooler = await startPooler(process.env.DATABASE_URL, mode);
    onTestFinished(pooler.close);
    return pooler.url;
  }

  it("in session mode serves migrations, use cases, the worker and backups", async () => {
    const url = await pooled("session");
    await checkOutsideDatabase(url);
    await migrate(url);
    await reconnect(url);
    const { admin, periodId } = await paperAlliance();
    await finalise(admin, periodId);
    const worker = await startJobRunner(url, 1);
    try {
      await expect
        .poll(() => sql("SELECT id FROM graphile_worker.jobs WHERE task_identifier = 'perform_run'"), {
          timeout: 60_000,
        })
        .toEqual([]);
    } finally {
      await worker.stop();
    }
    await writeBackup(url, path.join(folder, "pooled"));
    expect(await verifyBooks({ full: false })).toMatchObject({ faults: [], settlements: 1 });
    await expect(checkOutsideDatabase(`${url}?options=-c%20a.b%3D1`)).rejects.toThrow("Take options");
  });

  it("in transaction mode is refused", async () => {
    await expect(checkOutsideDatabase(await pooled("transaction"))).rejects.toThrow("pool_mode = session");
  });
});

describe("a database that cannot be used", () => {
  it.each([
    [{ password: "hunter2" }, "refused the user or password"],
    [{ username: "unknown" }, "refused the user or password"],
    [{ password: "" }, "asks for a password"],
    [{ pathname: "/missing" }, "CREATE DATABASE"],
    [{ search: "sslmode=verify-full" }, "does not offer"],
    [{ search: `sslrootcert=${path.join(folder, "missing.pem")}` }, "cannot be read (ENOENT)"],
  ])("is explained: %j", async (parts, remedy) => {
    await expect(checkOutsideDatabase(changed(parts))).rejects.toMatchObject({
      name: "AppError",
      message: expect.stringContaining(remedy),
    });
  });

  it("is explained when its certificate is bad, and when it is gone", async () => {
    const server = createServer((socket) =>
      socket.once("data", () =>
        socket.write("S", () => new TLSSocket(socket, { ...tlsOptions(), isServer: true }).on("error", () => {})),
      ),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    const url = changed({ port: server.address().port, search: "sslmode=verify-full" });
    await expect(checkOutsideDatabase(url)).rejects.toThrow("The database's certificate");
    server.close();
    await expect(checkOutsideDatabase(url)).rejects.toThrow("does not answer");
  });

  it("gets one plain line from every command when the role lacks rights", async () => {
    const [file, email] = [path.join(folder, "rights"), ["--email", "admin@example.com"]];
    await writeBackup(process.env.DATABASE_URL, file);
    await sql("CREATE ROLE guest LOGIN PASSWORD 'hunter2'");
    const env = { DATABASE_URL: changed({ username: "guest", password: "hunter2" }) };
    for (const args of [
      ["worker"],
      ["verify"],
      ["backup", `${file}2`],
      ["restore", file],
      ["token", "create", ...email],
      ["reset-admin", ...email],
    ])
      expect(await runCommand(env, ...args), args[0]).toEqual({
        status: 2,
        stdout: "",
        stderr: expect.stringMatching(/^The user in DATABASE_URL lacks rights.*OWNER TO.*\n$/),
      });
  });

  it("ends a worker whose role may only read", async () => {
    await query(
      process.env.DATABASE_URL,
      `CREATE ROLE reader LOGIN PASSWORD 'hunter2' IN ROLE pg_read_all_data; GRANT CREATE ON SCHEMA public TO reader`,
    );
    const DATABASE_URL = changed({ username: "reader", password: "hunter2" });
    expect(await runCommand({ DATABASE_URL }, "worker")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^The user in DATABASE_URL lacks rights.*\n$/),
    });
  });

  it("is explained when it is read-only", async () => {
    const DATABASE_URL = changed({ search: "options=-c%20default_transaction_read_only%3Don" });
    expect((await runCommand({ DATABASE_URL }, "verify")).stderr).toMatch(/^The database in DATABASE_URL is read-only/);
  });

  it("is explained when another program's table has one of LaneShare's names, or its migrations are there", async () => {
    const url = await createDatabase("template0");
    await query(url, `CREATE TABLE "User" (id int)`);
    await expect(migrate(url)).rejects.toThrow(/LaneShare needs: .*"User".*Rename it/);
    await query(
      url,
      "INSERT INTO _prisma_migrations (id, checksum, migration_name) VALUES ('1', 'x', '20260101_init')",
    );
    await expect(migrate(url)).rejects.toThrow("Another program");
  });
});

it("knows its own tables from its migrations", async () => {
  const tables = await sql(
    "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename <> '_prisma_migrations'",
  );
  expect(ownTables(readdirSync("prisma/migrations")).sort()).toEqual(tables.map(({ tablename }) => tablename).sort());
});

it.each([
  ["16", "laneshare backup FILE"],
  ["99", "Use the newer LaneShare"],
])("says what to do with a data folder of PostgreSQL %s", async (version, remedy) => {
  const dataDir = newDataDir();
  onTestFinished(() => removeDataDir(dataDir));
  const cluster = path.join(dataDir, "postgres/cluster");
  mkdirSync(cluster, { recursive: true });
  writeFileSync(path.join(cluster, "PG_VERSION"), `${version}\n`);
  await expect(openEmbedded(dataDir)).rejects.toThrow(
    new RegExp(`PostgreSQL ${version}, .* PostgreSQL 17, .*${remedy}`),
  );
  expect(readdirSync(cluster)).toEqual(["PG_VERSION"]);
});
