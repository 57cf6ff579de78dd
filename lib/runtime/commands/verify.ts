import { parseArgs } from "node:util";
import { createThreadPool } from "@/lib/allocation/threads";
import { verifyBooks, type Verification } from "@/lib/server/books/verify/verify-books";
import { count } from "@/lib/text/format";
import { resolveDataDir } from "../data-dir";
import { withDatabase } from "../with-database";

export const usage = `Usage: laneshare verify [--full] [--data-dir DIR]

Recomputes every final settlement from what it stored, and checks the audit log's chain.
Exits 1 on a difference, naming the row.

  --full   also price the lanes again, instead of starting from the stored coalition costs`;

function print({ faults, settlements, splitsTakenAsStored, head }: Verification): void {
  for (const fault of faults) console.log(fault);
  console.log(
    `Checked ${count(settlements, "final settlement")} and ${count(head.number, "audit entry", "audit entries")}.`,
  );
  if (splitsTakenAsStored > 0) {
    console.log(
      `In ${splitsTakenAsStored} of them not every group was priced, so the sealed split was the starting point.`,
    );
  }
  if (head.number > 0) console.log(`The log's head is ${head.hash}.`);
  console.log(faults.length === 0 ? "The books are in order." : `Found ${count(faults.length, "difference")}.`);
}

export async function run(args: string[]): Promise<number> {
  const { values } = parseArgs({ args, options: { full: { type: "boolean" }, "data-dir": { type: "string" } } });
  const pool = createThreadPool();
  const verification = await withDatabase({ dataDir: resolveDataDir(values["data-dir"]) }, () =>
    verifyBooks({ full: values.full ?? false, runUnits: pool.runUnits }),
  ).finally(pool.close);
  print(verification);
  return verification.faults.length > 0 ? 1 : 0;
}
