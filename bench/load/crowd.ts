import { today } from "@/lib/base/dates";
import { recordPayment } from "@/lib/server/books/payments/record-payment";
import { db } from "@/lib/server/core/db";
import { startRun } from "@/lib/server/workflows/runs/start-run";
import { findAdmin } from "./alliance";
import { connectTo, type Site } from "./site";
import type { User } from "./users";
import type { Visitor } from "./visit";

export const PAGES = ["home", "statement"] as const;

export type Times = Record<(typeof PAGES)[number], number[]>;

export interface Crowd {
  site: Site;
  users: User[];
}

/** The proof of stability is cut off here, so that the pages are timed through every stage of a run. */
const SETTLEMENT_MINUTES = 0.5;
const MOST_ROUNDS = 60;
const LONGEST_MS = 150_000;

export const noTimes = (): Times => ({ home: [], statement: [] });

/** Records a payment, so that the next pages cannot rest on what was worked out for those before. */
export async function changeBooks(site: Site): Promise<void> {
  await connectTo(site.databaseUrl);
  const { id } = await db().payment.findFirstOrThrow({
    where: { settlement: { status: "final" } },
    orderBy: [{ settlement: { period: { startsOn: "desc" } } }, { amount: "desc" }],
  });
  await recordPayment(await findAdmin(), { paymentId: id, amount: "0.01", paidOn: today() });
}

/** After a change, every user at once opens its home page twice and two statements, each as soon as it has the last. */
export async function round(visitor: Visitor, { site, users }: Crowd, times: Times): Promise<void> {
  await changeBooks(site);
  const browse = async ({ home, statements }: User, index: number): Promise<void> => {
    // Half of them begin with the statement, so that both pages are always being asked for.
    for (const statement of statements) {
      for (const page of index % 2 ? PAGES : PAGES.toReversed()) {
        times[page].push(await visitor.time(page === "home" ? home : statement));
      }
    }
  };
  await Promise.all(users.map(browse));
}

/** Has the site's worker settle the open month, with round after round until it ends. Returns how the run ended. */
export async function roundsWhileSettling(visitor: Visitor, crowd: Crowd, times: Times): Promise<string> {
  await connectTo(crowd.site.databaseUrl);
  const [{ periodId }] = await db().report.updateManyAndReturn({
    where: { status: "submitted" },
    data: { status: "approved" },
  });
  const id = await startRun(await findAdmin(), { periodId, minutes: String(SETTLEMENT_MINUTES) });
  const deadline = performance.now() + LONGEST_MS;
  for (let rounds = 1; ; rounds++) {
    await round(visitor, crowd, times);
    const { status } = await db().run.findUniqueOrThrow({ where: { id } });
    const isActive = status === "queued" || status === "running";
    if (!isActive || rounds === MOST_ROUNDS || performance.now() > deadline) return status;
  }
}
