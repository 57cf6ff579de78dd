import { readFileSync } from "node:fs";
import { importFleets } from "@/lib/server/network/fleets/import-fleets";
import { importTerminals } from "@/lib/server/network/terminals/import-terminals";
import { openPeriod } from "@/lib/server/periods/open-period";
import { csv } from "../support/files";
import { setUpAlliance, MARCH, reportAll } from "./support";

const TINY = "tests/unit/routing/cases/tiny-1";

export const tiny = (name) => new File([readFileSync(`${TINY}/${name}.csv`)], `${name}.csv`);

/** The three carriers of an exactly solved case, with their fleets and an open March. */
export async function orderAlliance({ terms = {}, ...options } = {}) {
  const alliance = await setUpAlliance(["A", "B", "C"], { ...options, terms: { driverHours: "none", ...terms } });
  const { admin } = alliance;
  await importTerminals(admin, { file: tiny("terminals") });
  const periodId = await openPeriod(admin, { ...MARCH, source: "orders" });
  if (options.units !== "imperial") await importFleets(admin, { file: tiny("fleets") });
  return { ...alliance, periodId };
}

export const TINY_COSTS = [
  "carrier,fuel,tours,loaded_km,empty_km",
  "A,600,1,200,100",
  "B,500,1,200,33",
  "C,461.50,1,150,58",
];

export async function reportedAlliance(options = {}, costs = TINY_COSTS) {
  const alliance = await orderAlliance(options);
  await reportAll(alliance.admin, alliance.periodId, { orders: tiny("orders"), costs: csv(...costs) });
  return alliance;
}
