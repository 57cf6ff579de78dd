import pg from "pg";
import { sha256 } from "@/lib/base/digest";
import { log } from "@/lib/server/core/log";

// Given `options` in DATABASE_URL, version 0.1.0 stored each UTC time as if it were the server's local time, and read
// it back the same way. Read in UTC, such times are hours off, and no longer match the hashes that cover them.

/** The migrations of that version. A database that has others was mended before it got them. */
const AFFECTED = ["0001_tables", "0002_invariants"];

/** Every zone's offset, in minutes: quarters of an hour, up to 14 hours either way. */
const OFFSETS = Array.from({ length: 113 }, (_, step) => (step - 56) * 15);
const BATCH = 2_000;

interface Entry {
  number: number;
  at: Date;
  actor: string;
  action: string;
  period: string | null;
  carrier: string | null;
  details: string;
  hash: string;
}

/** Times stored from `since` on are `minutes` too early. */
interface Stretch {
  since: Date;
  minutes: number;
}

/** The hash as that version made it, which must not follow later changes to the log. */
function matches(previousHash: string, entry: Entry, minutes: number): boolean {
  const { number, at, actor, action, period, carrier, details, hash } = entry;
  const time = new Date(at.getTime() + minutes * 60_000).toISOString();
  return sha256(JSON.stringify([previousHash, number, time, actor, action, period, carrier, details])) === hash;
}

type Shift = Stretch & { number: number };

/** Each entry's hash proves its true time. One that fits no offset is left out, and `verify` reports it. */
async function findShifts(client: pg.Client): Promise<Shift[]> {
  const shifts = [];
  let last = { number: 0, hash: "" };
  let usual = 0;
  for (;;) {
    const { rows } = await client.query<Entry>(
      `SELECT * FROM "AuditEntry" WHERE number > $1 ORDER BY number LIMIT $2`,
      [last.number, BATCH],
    );
    if (rows.length === 0) return shifts;
    for (const entry of rows) {
      const minutes = [usual, ...OFFSETS].find((offset) => matches(last.hash, entry, offset));
      if (minutes !== undefined) shifts.push({ number: entry.number, since: entry.at, minutes });
      usual = minutes ?? usual;
      last = entry;
    }
  }
}

/** Without the zone, a stored time is taken to be as far off as the entry nearest to it: changes are logged as made. */
function toStretches(shifts: Stretch[]): Stretch[] {
  const sorted = shifts.toSorted((a, b) => a.since.getTime() - b.since.getTime());
  return sorted.flatMap(({ since, minutes }, index) => {
    const before = sorted[index - 1] as Stretch | undefined;
    if (before?.minutes === minutes) return [];
    return { since: new Date(before ? (before.since.getTime() + since.getTime()) / 2 : 0), minutes };
  });
}

/** The zone that this connection began in, if it accounts for every entry. After a move to another server it will not. */
async function findZone(client: pg.Client, shifts: Shift[]): Promise<string | undefined> {
  const { rows } = await client.query<{ zone: string }>(
    `SELECT reset_val AS zone FROM pg_settings WHERE name = 'TimeZone' AND NOT EXISTS (
       SELECT FROM unnest($1::timestamptz[], $2::int[]) AS shift(at, minutes)
       WHERE at AT TIME ZONE reset_val AT TIME ZONE 'UTC' <> at + make_interval(mins => minutes))`,
    [shifts.map(({ since }) => since), shifts.map(({ minutes }) => minutes)],
  );
  return rows[0]?.zone;
}

/** Puts such times right in `tables`, all or none. It changes nothing in any other database. */
export async function mendShiftedTimes(client: pg.Client, applied: string[], tables: string[]): Promise<void> {
  if (applied.join() !== AFFECTED.join()) return;
  const shifts = await findShifts(client);
  const wrong = shifts.filter(({ minutes }) => minutes !== 0);
  if (wrong.length === 0) return;
  const zone = await findZone(client, shifts);
  const stretches = toStretches(shifts);
  const { rows } = await client.query<{ table: string; column: string }>(
    `SELECT table_name AS table, column_name AS column FROM information_schema.columns
     WHERE table_schema = 'public' AND table_name = ANY($1) AND data_type = 'timestamp with time zone'`,
    [tables],
  );
  await client.query("BEGIN");
  for (const row of rows) {
    const [table, column] = [row.table, row.column].map(pg.escapeIdentifier);
    // The guards on final settlements and on the log would refuse this.
    await client.query(`ALTER TABLE ${table} DISABLE TRIGGER USER`);
    if (zone)
      await client.query(`UPDATE ${table} SET ${column} = ${column} AT TIME ZONE $1 AT TIME ZONE 'UTC'`, [zone]);
    else if (row.table === "AuditEntry")
      await client.query(
        `UPDATE ${table} SET ${column} = ${column} + make_interval(mins => shift.minutes)
         FROM unnest($1::int[], $2::int[]) AS shift(entry, minutes) WHERE number = shift.entry`,
        [wrong.map(({ number }) => number), wrong.map(({ minutes }) => minutes)],
      );
    else
      await client.query(
        `UPDATE ${table} SET ${column} = ${column} + make_interval(mins => ($2::int[])[width_bucket(${column}, $1::timestamptz[])])
         WHERE ${column} >= 'epoch'`,
        [stretches.map(({ since }) => since), stretches.map(({ minutes }) => minutes)],
      );
    await client.query(`ALTER TABLE ${table} ENABLE TRIGGER USER`);
  }
  await client.query("COMMIT");
  log.warn({ entries: wrong.length }, "times that were stored in the server's zone are now in UTC");
}
