import pg from "pg";

/**
 * What LaneShare's queries take for granted. They are set after connecting: that overrules the address, PGOPTIONS, the
 * role, the database and the server alike, and a pooler refuses them as start-up options.
 */
const SESSION = {
  // Prisma sends and reads times without their offset, and in this one style.
  TimeZone: "UTC",
  DateStyle: "ISO, MDY",
  IntervalStyle: "postgres",
  // Prisma names this schema in its own queries, whatever the path is.
  search_path: "public",
  // A write must see what was committed while it waited for the lock.
  default_transaction_isolation: "read committed",
  extra_float_digits: "3",
  bytea_output: "hex",
  client_encoding: "UTF8",
  standard_conforming_strings: "on",
  array_nulls: "on",
};

export async function pinSession(client: pg.ClientBase): Promise<void> {
  const statements = Object.entries(SESSION).map(([name, value]) => `SET ${name} = '${value}'`);
  await client.query(statements.join("; "));
}

// Next bundles this module more than once, and each copy must know the mark.
const ON_DATABASE_SOCKET = Symbol.for("laneshare.onDatabaseSocket");

/** A socket's errors look the same whoever is at the other end, so this client marks those of the database's. */
export class DatabaseClient extends pg.Client {
  constructor(config?: pg.ClientConfig) {
    super(config);
    this.connection.on("error", (error: Error) => Object.defineProperty(error, ON_DATABASE_SOCKET, { value: true }));
    // Without a listener, a lost connection would end the process. The next query reports it.
    this.on("error", () => {});
  }
}

export function isDatabaseSocketError(error: Error): boolean {
  return ON_DATABASE_SOCKET in error;
}

/** Every pool is made from this, so that no connection is used before its session is pinned. */
export function poolConfig(url: string | undefined, max: number): pg.PoolConfig {
  return { connectionString: url, max, Client: DatabaseClient, onConnect: pinSession };
}
