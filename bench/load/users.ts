import { Browser } from "@/checks/support/browser";
import { abs } from "@/lib/base/money";
import { packageRoot } from "@/lib/runtime/package-root";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { db } from "@/lib/server/core/db";
import { formatsFor } from "@/lib/text/format";
import { planPath, reportPath, reviewPath, statementPath } from "@/lib/web/paths";
import { connectTo, type Site } from "./site";
import type { Visit } from "./visit";

export const USERS = 50;

export interface User {
  cookie: string;
  isOverseer: boolean;
  home: Visit;
  /** Last month's, which is in review, and the final one before it. */
  statements: Visit[];
  /** The role's other main pages, by name. */
  others: Record<string, Visit>;
}

/**
 * Logs in three admins, two auditors, and one user each of as many carriers as make fifty, in that order. What their
 * pages must show is read from the tables, past the code that serves it.
 */
export async function logInUsers(site: Site, password: string): Promise<User[]> {
  await connectTo(site.databaseUrl);
  const { money } = formatsFor(await getAlliance());
  const open = await db().period.findFirstOrThrow({ where: { status: "open" } });
  const settlements = await db().settlement.findMany({
    orderBy: { period: { startsOn: "desc" } },
    take: 2,
    select: { periodId: true, realisedSavings: true, lines: { include: { carrier: true } } },
  });
  const [{ periodId, realisedSavings }] = settlements;
  const overseers = await db().user.findMany({ where: { carrierId: null }, orderBy: { email: "asc" } });
  const carriers = await db().carrier.findMany({
    include: { users: { orderBy: { role: "asc" } } },
    orderBy: { code: "asc" },
  });

  const users: User[] = [];
  for (const [index, { id, name, users: staff }] of carriers.slice(0, USERS).entries()) {
    const { email, carrierId } = overseers.at(index) ?? staff[index % staff.length];
    const browser = new Browser(site.url, packageRoot());
    await browser.logIn(email, password);
    const { cookie } = browser;
    const visit = (path: string, ...expected: string[]): Visit => ({ url: site.url + path, cookie, expected });
    const shares = settlements.map(({ lines }) => money(abs(lines.filter((line) => line.carrierId === id)[0].share)));
    const saved = carrierId ? shares[0] : money(realisedSavings);
    const common = {
      periods: visit("/periods", "Reports due"),
      payments: visit("/payments", "The latest paid ones"),
      history: visit("/history", saved),
      plan: visit(planPath(periodId), "Round trips"),
      "plan ahead": visit(planPath(open.id), "Round trips"),
      contracts: visit("/contracts", "K-"),
      report: visit(reportPath(open.id, id), name),
    };
    users.push({
      cookie,
      isOverseer: carrierId === null,
      home: visit("/", saved, carrierId ? "Share of the savings" : "Savings of the alliance"),
      statements: settlements.map((one, at) =>
        visit(statementPath(one.periodId, id), name, shares[at], money(one.realisedSavings), "The rule: "),
      ),
      others: carrierId
        ? { ...common, bookkeeping: visit(`/bookkeeping/${id}`, "IBAN") }
        : {
            ...common,
            bookkeeping: visit("/bookkeeping", name),
            "period desk": visit(`/periods/${open.id}`, "Cost reports", name),
            review: visit(reviewPath(periodId), "Shares and balances", saved),
            audit: visit("/audit", "Approved reports"),
          },
    });
  }
  return users;
}
