import { existsSync } from "node:fs";
import path from "node:path";
import { AppError } from "@/lib/base/errors";
import { disconnect } from "@/lib/server/core/db";
import { migrate } from "./migrate";
import { packageRoot } from "./package-root";
import { checkOutsideDatabase } from "./postgres/check-outside";
import { openEmbedded, type Database } from "./postgres/embedded";
import { explainWorking } from "./postgres/explain-failure";
import { checkSettings } from "./settings";

async function open(dataDir: string, create: boolean): Promise<Database> {
  const url = process.env.DATABASE_URL;
  if (url) {
    await checkOutsideDatabase(url);
    return { url, release: async () => {} };
  }
  if (!create && !existsSync(path.join(dataDir, "postgres"))) {
    throw new AppError("invalid", `There is no LaneShare data in ${dataDir}. Give --data-dir, or set DATABASE_URL.`);
  }
  return openEmbedded(dataDir);
}

interface Opening {
  dataDir: string;
  /** Makes the embedded database if there is none. */
  create?: boolean;
  beforeMigrating?: (url: string) => Promise<void>;
}

/** Runs `work` with a migrated database, embedded or outside, which use cases then find through DATABASE_URL. */
export async function withDatabase<T>(
  { dataDir, create = false, beforeMigrating }: Opening,
  work: (url: string) => Promise<T>,
): Promise<T> {
  // Prisma sends a transaction's queries without waiting, which the driver warns of but handles.
  process.noDeprecation = true;
  checkSettings("command");
  process.env.LANESHARE_ROOT = packageRoot();
  const { url, release } = await open(dataDir, create);
  try {
    await beforeMigrating?.(url);
    await migrate(url);
    process.env.DATABASE_URL = url;
    return await work(url);
  } catch (error) {
    throw explainWorking(error);
  } finally {
    await disconnect();
    await release();
  }
}
