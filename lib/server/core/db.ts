import { PrismaPg } from "@prisma/adapter-pg";
import { PrismaClient, type Prisma } from "@/lib/server/generated/client";
import { poolConfig } from "./connection";

export type Tx = Prisma.TransactionClient;

// Next bundles this module more than once; the process still gets one pool.
const shared = globalThis as { laneshareDb?: PrismaClient };

export function db(): PrismaClient {
  return (shared.laneshareDb ??= new PrismaClient({
    adapter: new PrismaPg(poolConfig(process.env.DATABASE_URL, 10)),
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
