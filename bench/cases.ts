import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { readLanes } from "@/lib/files/read/lanes";
import { readTerminals } from "@/lib/files/read/terminals";
import type { InputFile } from "@/lib/files/read/input";
import type { Network } from "@/lib/network/types";
import { TARIFF } from "./random-inputs";

const FOLDERS = ["bench/networks", "tests/fixtures/networks", "tests/unit/exchange/cases"];

/** A file of one of the seeded networks, such as `carriers-016`. */
export function caseFile(name: string, file: "lanes" | "terminals"): string {
  const found = FOLDERS.map((folder) => path.join(folder, name, `${file}.csv`)).find((option) => existsSync(option));
  if (!found) throw new Error(`There is no network ${name} in ${FOLDERS.join(" or ")}`);
  return found;
}

export function loadNetwork(name: string): Network {
  const open = (file: "lanes" | "terminals"): InputFile => ({ name: file, bytes: readFileSync(caseFile(name, file)) });
  const terminals = readTerminals(open("terminals"));
  const lanes = readLanes(open("lanes"), { currencyDigits: 2, terminals: new Set(terminals.map(({ code }) => code)) });
  return { terminals, lanes, distances: [], tariff: TARIFF, currencyDigits: 2 };
}

export function withWait(network: Network, maxWait: number): Network {
  return { ...network, tariff: { ...network.tariff, maxWait } };
}
