import { randomNetwork } from "@/bench/random-inputs";
import type { Lane, Network } from "@/lib/network/types";
import { iban } from "@/tests/support/bank-files";
import { legalForm } from "@/tests/support/legal";
import type { Browser } from "../support/browser";
import type { Observer } from "../support/observer";
import { foundAlliance } from "../support/set-up";

export const CLEARING_IBAN = iban(99);

/** An hour apart, so that a day's tour always fits. */
export const DOCKS = [
  { code: "DOCK1", latitude: 50, longitude: 9 },
  { code: "DOCK2", latitude: 50.4, longitude: 9 },
];

/** Just large enough for a run to be cut into units. */
const SHAPE = { carriers: 13, terminals: 100, lanesEach: 60 };

/** Most weeks are small, since every settlement so far is verified after every kill. */
export const sizeOfWeek = (week: number): "small" | "large" => (week % 6 === 1 ? "large" : "small");

export function lanesOfWeek({ lanes }: Network, week: number): Lane[] {
  return sizeOfWeek(week) === "large" ? lanes : lanes.filter((_, at) => at < 5 * SHAPE.lanesEach && at % 5 === 0);
}

export const carriersOf = (lanes: Lane[]): string[] => [...new Set(lanes.map(({ carrier }) => carrier))];

/** An alliance that invoices, with the browser logged in as its admin. */
export async function setUpAlliance(
  browser: Browser,
  observer: Observer,
  banner: string,
  seed: number,
): Promise<Network> {
  const network = randomNetwork(seed, SHAPE);
  const terminals = [...network.terminals, ...DOCKS];
  await foundAlliance(browser, banner, { ...network, terminals, carriers: carriersOf(network.lanes) });
  const payments = { section: "payments", paymentRoute: "clearing", paymentDays: "14" };
  await browser.submit("updateAllianceAction", { ...payments, holder: "Clearing", iban: CLEARING_IBAN });
  await browser.submit("saveInvoicingAction", { invoiceForm: "balance", rate: "19", ...legalForm("Clearing") });
  for (const [at, carrierId] of (await observer.column(`SELECT id FROM "Carrier"`)).entries()) {
    await browser.submit("saveLegalAction", { carrierId, ...legalForm(`Carrier ${at}`) });
    await browser.submit("saveBankAction", { carrierId, holder: `Carrier ${at}`, iban: iban(at + 1) });
  }
  return network;
}
