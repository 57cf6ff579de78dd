import { PrismaPg } from "@prisma/adapter-pg";
import { PrismaClient, type Prisma } from "@/lib/server/generated/client";

export type Tx = Prisma.TransactionClient;

// Next bundles this module more than once; the process still gets one pool.
const shared = globalThis as { laneshareDb?: PrismaClient };

export function db(): PrismaClient {
  return (shared.laneshareDb ??= new PrismaClient({
    adapter: new PrismaPg({ connectionString: process.env.DATABASE_URL, max: 10, options: "-c timezone=UTC" }),
    transactionOptions: { maxWait: 30_000, timeout: 120_000 },
  }));
}

export async function disconnect(): Promise<void> {
  await shared.laneshareDb?.$disconnect();
  delete shared.laneshareDb;
}

/** Runs several reads against one state of the database. */
export function snapshot<T>(work: (tx: Tx) => Promise<T>, timeout?: number): Promise<T> {
  return db().$transaction(work, { isolationLevel: "RepeatableRead", ...(timeout && { timeout }) });
}
