import { randomUUID } from "node:crypto";
import { randomNetwork } from "@/bench/random-inputs";
import type { Lane, Network } from "@/lib/network/types";
import { csv } from "@/tests/support/files";
import type { Browser } from "../support/browser";

export const FIRST_DAY = "2020-01-01";

/** Just large enough for a run to be cut into units. */
const SHAPE = { carriers: 13, terminals: 100, lanesEach: 60 };

/** Most weeks are small, since every settlement so far is verified after every kill. */
export const sizeOfWeek = (week: number): "small" | "large" => (week % 6 === 1 ? "large" : "small");

export function lanesOfWeek({ lanes }: Network, week: number): Lane[] {
  return sizeOfWeek(week) === "large" ? lanes : lanes.filter((_, at) => at < 5 * SHAPE.lanesEach && at % 5 === 0);
}

export const carriersOf = (lanes: Lane[]): string[] => [...new Set(lanes.map(({ carrier }) => carrier))];

/** Goes from the first-run link to an alliance that can settle, and leaves the browser logged in as its admin. */
export async function setUpAlliance(browser: Browser, banner: string, seed: number): Promise<Network> {
  const network = randomNetwork(seed, SHAPE);
  const admin = { name: "Admin", email: "admin@example.com", password: randomUUID() };
  const token = /token=(\S+)/.exec(banner)?.[1] ?? "";
  const alliance = { allianceName: "Faults", currency: "EUR", locale: "en-GB" };
  await browser.submit("createAllianceAction", { token, ...alliance, ...admin });
  await browser.logIn(admin.email, admin.password);
  await browser.submit("importCarriersAction", {
    file: csv("code", ...carriersOf(network.lanes)),
    joinedOn: FIRST_DAY,
  });
  const terminals = network.terminals.map(({ code, latitude, longitude }) =>
    [code, latitude?.toFixed(4), longitude?.toFixed(4)].join(),
  );
  await browser.submit("importTerminalsAction", { file: csv("code,latitude,longitude", ...terminals) });
  const tariff = Object.fromEntries(Object.entries(network.tariff).map(([name, value]) => [name, String(value)]));
  await browser.submit("saveTermsAction", { ...tariff, validFrom: FIRST_DAY, rule: "wrsm", basis: "actual" });
  return network;
}
