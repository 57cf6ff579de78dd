import { pipeline } from "node:stream/promises";
import pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { AppError } from "@/lib/base/errors";
import { applyMigrations, withMigrationLock } from "../migrate";
import { END_OF_ROWS, linesOf, type BackupHeader, type TableLine } from "./archive";

async function requireEmpty(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ name: string | null }>(`SELECT to_regclass('"Alliance"') AS name`);
  if (rows[0].name && (await client.query(`SELECT FROM "Alliance"`)).rowCount) {
    throw new AppError(
      "conflict",
      "This database already holds an alliance. Restore into an empty one, or another --data-dir.",
    );
  }
}

async function* rowsFrom(lines: AsyncGenerator<string>): AsyncGenerator<string> {
  for (let line = await lines.next(); !line.done && line.value !== END_OF_ROWS; line = await lines.next())
    yield `${line.value}\n`;
}

async function load(client: pg.Client, file: string): Promise<void> {
  const lines = linesOf(file);
  for (let line = await lines.next(); !line.done; line = await lines.next()) {
    const { table, columns } = JSON.parse(line.value) as Partial<TableLine>;
    if (!table || !columns) continue;
    const name = pg.escapeIdentifier(table);
    // The guards on final settlements would refuse their own rows. A first-run link may already be there.
    await client.query(`ALTER TABLE ${name} DISABLE TRIGGER USER; DELETE FROM ${name}`);
    await pipeline(
      rowsFrom(lines),
      client.query(copyFrom(`COPY ${name} (${columns.map(pg.escapeIdentifier).join(", ")}) FROM STDIN`)),
    );
    await client.query(`ALTER TABLE ${name} ENABLE TRIGGER USER`);
  }
}

/** Loads a checked backup, whole or not at all, into the tables as they were then. Later migrations come afterwards. */
export function restoreBackup(url: string, file: string, { migrations }: BackupHeader): Promise<void> {
  return withMigrationLock(url, async (client) => {
    await requireEmpty(client);
    await applyMigrations(client, migrations);
    await client.query("BEGIN");
    await load(client, file);
    // The job queue is not in a backup, so no worker would ever take these up.
    await client.query(
      `UPDATE "Run" SET status = 'failed', error = 'It was under way when the backup was made.' WHERE status IN ('queued', 'running')`,
    );
    await client.query("COMMIT");
  });
}
