import { randomUUID } from "node:crypto";
import { randomNetwork } from "@/bench/random-inputs";
import type { Network } from "@/lib/network/types";
import { csv, type Browser } from "../support/browser";

export const FIRST_DAY = "2020-01-01";

/** Large enough for a run to be cut into units, and small enough to verify all its settlements after every kill. */
const SHAPE = { carriers: 13, terminals: 100, lanesEach: 60 };

export const carriersOf = ({ lanes }: Network): string[] => [...new Set(lanes.map(({ carrier }) => carrier))];

/** Goes from the first-run link to an alliance that can settle, and leaves the browser logged in as its admin. */
export async function setUpAlliance(browser: Browser, banner: string, seed: number): Promise<Network> {
  const network = randomNetwork(seed, SHAPE);
  const admin = { name: "Admin", email: "admin@example.com", password: randomUUID() };
  const token = /token=(\S+)/.exec(banner)?.[1] ?? "";
  const alliance = { allianceName: "Faults", currency: "EUR", locale: "en-GB" };
  await browser.submit("createAllianceAction", { token, ...alliance, ...admin });
  await browser.logIn(admin.email, admin.password);
  await browser.submit("importCarriersAction", { file: csv(["code", ...carriersOf(network)]), joinedOn: FIRST_DAY });
  const terminals = network.terminals.map(({ code, latitude, longitude }) =>
    [code, latitude?.toFixed(4), longitude?.toFixed(4)].join(),
  );
  await browser.submit("importTerminalsAction", { file: csv(["code,latitude,longitude", ...terminals]) });
  const tariff = Object.fromEntries(Object.entries(network.tariff).map(([name, value]) => [name, String(value)]));
  await browser.submit("saveTermsAction", { ...tariff, validFrom: FIRST_DAY, rule: "wrsm", basis: "actual" });
  return network;
}
