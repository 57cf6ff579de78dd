import { readFileSync } from "node:fs";
import path from "node:path";
import { TOTP } from "otpauth";
import { DEFAULT_ACCOUNTING } from "@/lib/files/export/accounting";
import { Browser } from "../support/browser";
import type { Observer } from "../support/observer";
import type { Program } from "../support/program";
import { INPUTS, RELEASE_PASSWORD, TWO_STEP_SECRET } from "./recording";

/** The companies are fictional, and no bank has the code of these accounts. */
const CARRIERS = [
  ["NORD", "Nordmöwe Cargo", "DE09000000000000000001"],
  ["ALPN", "Alpenkauz Transporte", "DE79000000000000000002"],
  ["RHEI", "Rheinotter & Söhne, Logistik", "DE52000000000000000003"],
  ["ZUBR", "Żubrowy Szlak", "DE25000000000000000004"],
];

const FIRST_DAY = "2026-01-01";

export const FIRST_TERMS = {
  ...{ rule: "wrsm", basis: "actual", capacity: "33", roadFactor: "1.2", detourLimit: "1.3" },
  ...{ loadedRate: "1.5", emptyRate: "1.2", handlingRate: "4" },
};

export interface FoundedAlliance {
  admin: Browser;
  /** Works for NORD. */
  manager: Browser;
  observer: Observer;
  /** The carriers' ids, by code. */
  ids: Record<string, string>;
  tokens: Record<string, string>;
}

/** One of the input files, without the rows of the carriers named. */
export function inputFile(name: string, ...without: string[]): File {
  const rows = readFileSync(path.join(INPUTS, name), "utf8").split("\n");
  return new File([rows.filter((row) => !without.includes(row.split(",")[0])).join("\n")], name);
}

async function newToken(browser: Browser, access: string, days = ""): Promise<string> {
  const result = await browser.post("createTokenAction", { name: `To ${access}`, access, days });
  if (!result.ok || !result.token) throw new Error(`No token was made: ${JSON.stringify(result)}`);
  return result.token;
}

/** Goes from the first-run link to four members with contracts, bank details, and a user and a token of each role. */
export async function foundAlliance(program: Program, checkout: string, observer: Observer): Promise<FoundedAlliance> {
  const logIn = async (role: string): Promise<Browser> => {
    const browser = new Browser(program.url, checkout);
    await browser.logIn(`${role}@example.com`, RELEASE_PASSWORD);
    return browser;
  };
  const stranger = new Browser(program.url, checkout);
  await stranger.submit("createAllianceAction", {
    ...{ token: /token=(\S+)/.exec(program.banner)?.[1] ?? "", allianceName: "Fictional Linehaul Alliance" },
    ...{ currency: "EUR", locale: "en-GB", name: "Test admin", email: "admin@example.com", password: RELEASE_PASSWORD },
  });
  const admin = await logIn("admin");

  const ids: Record<string, string> = {};
  for (const [code, name, iban] of CARRIERS) {
    await admin.submit("saveCarrierAction", { code, name, joinedOn: FIRST_DAY });
    ids[code] = await observer.value(`SELECT id FROM "Carrier" WHERE code = $1`, code);
    await admin.submit("saveBankAction", { carrierId: ids[code], holder: name, iban });
  }
  await admin.submit("saveAccountingAction", { carrierId: ids.NORD, ...DEFAULT_ACCOUNTING, datevClient: "4711" });
  await admin.submit("importTerminalsAction", { file: inputFile("points.csv") });
  await admin.submit("importDistancesAction", { file: inputFile("distances.csv") });
  await admin.submit("importContractsAction", { file: inputFile("lanes.csv"), validFrom: FIRST_DAY });
  await admin.submit("saveTermsAction", { ...FIRST_TERMS, validFrom: FIRST_DAY });

  const users: Record<string, Browser> = { admin };
  for (const role of ["auditor", "manager", "staff"]) {
    const user = { name: `Test ${role}`, email: `${role}@example.com`, role };
    const invited = await admin.post("inviteUserAction", role === "auditor" ? user : { ...user, carrierId: ids.NORD });
    const token = (invited.ok && invited.link?.split("/").at(-1)) || "";
    await stranger.submit("redeemLinkAction", { token, password: RELEASE_PASSWORD });
    users[role] = await logIn(role);
  }
  await admin.submit("inviteUserAction", {
    ...{ name: "Test invitee", email: "invited@example.com", role: "manager", carrierId: ids.RHEI },
  });
  const code = new TOTP({ secret: TWO_STEP_SECRET }).generate();
  await users.auditor.submit("enrolTwoStepAction", { secret: TWO_STEP_SECRET, code });

  const tokens: Record<string, string> = { readOnly: await newToken(admin, "read", "30") };
  for (const [role, browser] of Object.entries(users)) tokens[role] = await newToken(browser, "write");
  return { admin, manager: users.manager, observer, ids, tokens };
}
