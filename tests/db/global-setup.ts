import pg from "pg";
import { migrate } from "@/lib/runtime/migrate";
import { openEmbedded } from "@/lib/runtime/postgres/embedded";
import { newDataDir, removeDataDir } from "../support/data-dir";

/** One real Postgres for all database tests, with a migrated template that each test copies. */
export default async function setup(project) {
  const dataDir = newDataDir();
  const { url, release } = await openEmbedded(dataDir);
  const client = new pg.Client(url);
  await client.connect();
  // This server is never killed, and what it holds is thrown away.
  await client.query("ALTER SYSTEM SET fsync = off");
  await client.query("SELECT pg_reload_conf()");
  await client.query("CREATE DATABASE migrated");
  await client.end();
  await migrate(url.replace(/postgres$/, "migrated"));
  project.provide("postgresUrl", url);
  return async () => {
    await release();
    removeDataDir(dataDir);
  };
}
