import { afterEach, vi } from "vitest";
import { updateAlliance } from "@/lib/server/identity/alliance/update-alliance";
import { importContracts } from "@/lib/server/network/contracts/import-contracts";
import { importDistances } from "@/lib/server/network/distances/import-distances";
import { importFleets } from "@/lib/server/network/fleets/import-fleets";
import { importTerminals } from "@/lib/server/network/terminals/import-terminals";
import { saveTerms } from "@/lib/server/network/terms/save-terms";
import { listTours, listHandovers } from "@/lib/server/periods/dispatch/list-tours";
import { startDispatch } from "@/lib/server/periods/dispatch/proposals";
import { releaseTours } from "@/lib/server/periods/dispatch/release-tours";
import { openPeriod } from "@/lib/server/periods/open-period";
import { recordTour } from "@/lib/server/periods/record/record-runs";
import { csv } from "../support/files";
import { setUpAlliance, TERMS, addUser, work } from "./support";

export const WEEK = { startsOn: "2026-03-02", endsOn: "2026-03-08" };
export const DISPATCH = {
  section: "dispatch",
  dispatches: "on",
  dispatchFrom: WEEK.startsOn,
  dispatchDays: "7",
  cutOff: "16:00",
  confirmDays: "3",
  timeZone: "UTC",
};
export const TRUCKS = [
  "carrier,depot,trucks,capacity,working_days,opens,closes,most_days_away",
  "A,HAM,3,33,Mon-Sat,05:00,22:00,2",
  "B,BER,3,33,Mon-Sat,05:00,22:00,2",
];

export function at(time) {
  vi.useFakeTimers({ toFake: ["Date"], now: new Date(`${time}:00Z`), shouldAdvanceTime: true });
}

export function withClock() {
  afterEach(() => vi.useRealTimers());
}

/** Two carriers between Hamburg and Berlin, 300 km apart, on the Sunday morning before their week. */
export async function dispatchAlliance({ basis = "record", source = "lanes" } = {}) {
  at("2026-03-01T08:00");
  const { admin, ids } = await setUpAlliance(["A", "B"], {
    terms: { maxWait: "0", loadedRate: "1.5", emptyRate: "1.2" },
  });
  await importTerminals(admin, {
    file: csv(
      "code,name,latitude,longitude",
      "HAM,Hamburg,53.55,9.99",
      "BER,Berlin,52.52,13.4",
      "HAJ,Hanover,52.38,9.73",
    ),
  });
  await importDistances(admin, { file: csv("origin,destination,km", "HAM,BER,300") });
  await updateAlliance(admin, DISPATCH);
  await saveTerms(admin, {
    ...TERMS,
    validFrom: WEEK.startsOn,
    basis,
    maxWait: "0",
    loadedRate: "1.5",
    emptyRate: "1.2",
  });
  await importFleets(admin, { file: csv(...TRUCKS) });
  if (source === "lanes") {
    const file = csv(
      "carrier,origin,destination,trips,pallets,revenue,weekdays",
      "A,HAM,BER,2,40,7654.32,Mon Thu",
      "B,BER,HAM,2,50,8765.43,Tue Fri",
    );
    await importContracts(admin, { file, validFrom: "2026-01-01" });
  }
  const periodId = await openPeriod(admin, { ...WEEK, source });
  return { admin, ids, periodId, a: await addUser(admin, "manager", ids.A), b: await addUser(admin, "manager", ids.B) };
}

export async function planAndRelease(admin) {
  await work(await startDispatch(admin, {}));
  return releaseTours(admin, {});
}

export const toursOf = async (actor, ...states) =>
  (await listTours(actor, { from: WEEK.startsOn, to: "2026-03-10" })).rows.filter(
    ({ state }) => states.length === 0 || states.includes(state),
  );

export const loadsOf = async (actor) => (await listHandovers(actor, { from: WEEK.startsOn })).rows;

/** Each tour is recorded as planned by its carrier. */
export async function runAll({ a, b }) {
  for (const actor of [a, b])
    for (const { id } of await toursOf(actor, "offered", "accepted"))
      await recordTour(actor, { tourId: id, loads: [] });
}
