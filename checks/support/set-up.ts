import { randomUUID } from "node:crypto";
import type { Terminal } from "@/lib/network/types";
import { csv } from "@/tests/support/files";
import type { Browser } from "./browser";
import type { Observer } from "./observer";

export const FIRST_DAY = "2020-01-01";

export interface Founding {
  carriers: string[];
  terminals: Pick<Terminal, "code" | "latitude" | "longitude">[];
  tariff: object;
}

/** Goes from the first-run link to an alliance that can settle, and leaves the browser logged in as its admin. */
export async function foundAlliance(
  browser: Browser,
  banner: string,
  { carriers, terminals, tariff }: Founding,
): Promise<void> {
  const admin = { name: "Admin", email: "admin@example.com", password: randomUUID() };
  const token = /token=(\S+)/.exec(banner)?.[1] ?? "";
  await browser.submit("createAllianceAction", {
    token,
    allianceName: "Check",
    currency: "EUR",
    locale: "en-GB",
    ...admin,
  });
  await browser.logIn(admin.email, admin.password);
  await browser.submit("importCarriersAction", { file: csv("code", ...carriers), joinedOn: FIRST_DAY });
  const rows = terminals.map(({ code, latitude, longitude }) =>
    [code, latitude?.toFixed(4), longitude?.toFixed(4)].join(),
  );
  await browser.submit("importTerminalsAction", { file: csv("code,latitude,longitude", ...rows) });
  const rates = Object.fromEntries(Object.entries(tariff).map(([name, value]) => [name, String(value)]));
  await browser.submit("saveTermsAction", { ...rates, validFrom: FIRST_DAY, rule: "wrsm", basis: "actual" });
}

/** The fields of the form that approves all of a period's reports, which starts its run. */
export async function approvalOf(observer: Observer, periodId: string): Promise<Record<string, string>> {
  const reports = await observer.rows(`SELECT "carrierId", version FROM "Report" WHERE "periodId" = $1`, periodId);
  return { periodId, reports: JSON.stringify(reports), acceptFlags: "on" };
}
