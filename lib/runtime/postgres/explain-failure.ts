import { AppError, isAppError } from "@/lib/base/errors";
import { isFromDatabase, isOutage } from "@/lib/server/core/jobs/outage";
import { codesOf } from "@/lib/server/core/log";

// No message here quotes DATABASE_URL, which holds a password, or a failed statement's error, which may hold a row.

export const WRONG_POOL_MODE =
  "DATABASE_URL leads to a pooler in transaction or statement mode, where LaneShare's locks and settings do not hold. " +
  "Put the pooler in session mode (PgBouncer: pool_mode = session), or connect to PostgreSQL directly.";

const NO_RIGHTS =
  "The user in DATABASE_URL lacks rights in this database. It must own the database and LaneShare's tables. " +
  "For a new database, have an administrator run ALTER DATABASE name OWNER TO user. " +
  "If another user has run LaneShare on it, connect as that user, or run GRANT that_user TO user.";

/** Tried in order, on an error's codes and message. PgBouncer gives all its refusals one code, so the words count too. */
const CONNECTING: [RegExp, string][] = [
  [
    /28P01|(password|SASL) authentication failed|no such user|role ".*" does not exist/,
    "The database refused the user or password in DATABASE_URL. Check both, and percent-encode any of / ? # % in the password.",
  ],
  [
    /client password must be/,
    "The database asks for a password. Put it in DATABASE_URL, as in postgresql://user:password@host/database.",
  ],
  [
    /3D000|no such database/,
    "The database named in DATABASE_URL does not exist. Check the name, or have an administrator run CREATE DATABASE name OWNER user.",
  ],
  [/42501/, NO_RIGHTS],
  [
    /not permitted to log in/,
    "The user in DATABASE_URL may not log in. Have an administrator run ALTER ROLE user LOGIN.",
  ],
  [
    /no encryption|SSL required/,
    "The database does not let this user in from this machine without encryption. Add sslmode=verify-full to DATABASE_URL, or allow the connection in the server's pg_hba.conf.",
  ],
  [
    /ERR_TLS_CERT_ALTNAME_INVALID/,
    "The database's certificate is for another host. In DATABASE_URL, use the host name that the certificate names.",
  ],
  [
    /CERT_HAS_EXPIRED|CERT_NOT_YET_VALID/,
    "The database's certificate has expired, or is not valid yet. Have it renewed, and check this machine's clock.",
  ],
  [
    /SELF_SIGNED_CERT|UNABLE_TO_(VERIFY|GET_ISSUER)|CERT_(UNTRUSTED|SIGNATURE_FAILURE)|INVALID_CA/,
    "The database's certificate is not signed by an authority that this machine trusts. Get the authority's certificate from whoever runs the database, and name its file in DATABASE_URL: sslmode=verify-full&sslrootcert=/path/to/ca.pem.",
  ],
  [
    /ERR_OSSL|ERR_SSL|valid client certificate/,
    "The encrypted connection to the database could not be set up. Check the files that sslrootcert, sslcert and sslkey name in DATABASE_URL.",
  ],
  [
    /does not support SSL/,
    "DATABASE_URL asks for encryption, which the database does not offer. Turn on ssl at the server or, on a private network, use sslmode=disable.",
  ],
  [
    /unsupported startup parameter/,
    "The pooler in front of the database takes no settings at connection. Take options and any time limits out of DATABASE_URL and PGOPTIONS, and set them with ALTER ROLE user SET instead.",
  ],
  [/statement pooling mode/, WRONG_POOL_MODE],
  [
    /53300|no more connections allowed|query_wait_timeout|Query read timeout/,
    "The database has no connection to spare. Stop a process that uses it, or raise its limit (PostgreSQL: max_connections; PgBouncer: default_pool_size and max_client_conn).",
  ],
];

/** Why a connection could not be opened, and what to do. */
export function explainConnecting(error: unknown): AppError {
  if (isAppError(error)) return error;
  const { message, code, syscall, severity } = error as NodeJS.ErrnoException & { severity?: string };
  if (syscall === "open" || code === "EISDIR")
    return new AppError(
      "invalid",
      `A file that sslrootcert, sslcert or sslkey names in DATABASE_URL cannot be read (${code}). Give its full path, and let this account read it.`,
    );
  const known = CONNECTING.find(([pattern]) => pattern.test(`${code} ${message}`));
  const outcome = severity ? "refused the connection" : "does not answer";
  return new AppError("invalid", known?.[1] ?? `The database ${outcome} (${message || code}). Check DATABASE_URL.`);
}

const WORKING: Record<string, string> = {
  "42501": NO_RIGHTS,
  "25006":
    "The database in DATABASE_URL is read-only. Connect to the primary server, as a user without default_transaction_read_only.",
  "3F000": "The database has no schema named public, where LaneShare keeps its tables. Run CREATE SCHEMA public in it.",
  "53100": "The database's disk is full. Make room, and try again.",
  "57014": "The database cancelled a statement. If statement_timeout is set for this user, raise it and try again.",
  "55P03": "The database gave up waiting for a lock. If lock_timeout is set for this user, raise it and try again.",
};

/** Puts in words a failure that whoever runs the database can mend. Any other error is returned as it is. */
export function explainWorking(error: unknown): unknown {
  if (!isFromDatabase(error)) return error;
  const known = codesOf(error).find((code) => Object.hasOwn(WORKING, code));
  if (known) return new AppError("invalid", WORKING[known]);
  return isOutage(error)
    ? new AppError("conflict", "The connection to the database was lost, or it has none to spare. Try again.")
    : error;
}
