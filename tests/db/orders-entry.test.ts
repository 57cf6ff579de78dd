import { expect, it } from "vitest";
import { usesTours } from "@/lib/server/core/alliance/uses-orders";
import { db } from "@/lib/server/core/db";
import { updateAlliance } from "@/lib/server/identity/alliance/update-alliance";
import { deleteFleet } from "@/lib/server/network/fleets/delete-fleet";
import { importFleets } from "@/lib/server/network/fleets/import-fleets";
import { listFleets } from "@/lib/server/network/fleets/list-fleets";
import { saveFleet } from "@/lib/server/network/fleets/save-fleet";
import { listSpotOptions } from "@/lib/server/network/places/spot-options";
import { deleteTerminal } from "@/lib/server/network/terminals/delete-terminal";
import { importTerminals } from "@/lib/server/network/terminals/import-terminals";
import { openPeriod } from "@/lib/server/periods/open-period";
import { saveOrder, saveOrders, deleteOrder } from "@/lib/server/periods/orders/edit-orders";
import { importOrders } from "@/lib/server/periods/orders/import-orders";
import { listOrders } from "@/lib/server/periods/orders/list-orders";
import { importReports } from "@/lib/server/periods/reports/import-reports";
import { saveReport } from "@/lib/server/periods/reports/save-report";
import { applyImport } from "@/lib/server/workflows/imports/apply-import";
import { createImport } from "@/lib/server/workflows/imports/create-import";
import { exportList } from "@/lib/server/workflows/imports/export-list";
import { getImport } from "@/lib/server/workflows/imports/get-import";
import { updateImport } from "@/lib/server/workflows/imports/update-import";
import { csv } from "../support/files";
import { orderAlliance, tiny } from "./orders-support";
import { withFreshDatabase, addUser, setUpAlliance, MARCH, refusal, letWorkerRun, whole } from "./support";

withFreshDatabase();

const ORDER = { reference: "R1", origin: "P0002", destination: "P0003", pallets: 4, pickupFrom: "2026-03-02T08:00" };

async function asCarrier(options = {}) {
  const alliance = await orderAlliance(options);
  const [manager, rival] = [
    await addUser(alliance.admin, "manager", alliance.ids.A),
    await addUser(alliance.admin, "manager", alliance.ids.B),
  ];
  const key = { periodId: alliance.periodId, carrierId: alliance.ids.A };
  return { ...alliance, manager, rival, key, orders: async () => (await listOrders(manager, key)).rows };
}

it("shows nothing of orders until a period or a fleet needs them", async () => {
  const { admin, ids } = await setUpAlliance(["A"]);
  const periodId = await openPeriod(admin, { ...MARCH, source: "lanes" });
  await importTerminals(admin, { file: tiny("terminals") });
  expect(await usesTours()).toBe(false);
  expect(await refusal(() => saveOrder(admin, { periodId, carrierId: ids.A, ...ORDER }))).toContain(
    "do not come from orders",
  );
  await saveFleet(admin, { carrierId: ids.A, depot: "P0001", trucks: 1, capacity: 33 });
  expect(await usesTours()).toBe(true);
  expect(await refusal(() => deleteTerminal(admin, { code: "P0001" }))).toContain("used by fleets, orders or tours");
});

it("refuses typed orders by row, and converts a time with an offset once there is a time zone", async () => {
  const { admin, manager, key, orders } = await asCarrier();
  const send = (...rows) =>
    saveOrders(manager, { ...key, version: 0, orders: rows.map((row) => ({ ...ORDER, ...row })) });

  const faults = await refusal(() =>
    send(
      {},
      {},
      { reference: "R3", pickupUntil: "2026-03-02T07:00" },
      { reference: "R4", pickupFrom: "2026-04-01" },
      { reference: "R5", pickupFrom: null },
    ),
  );
  expect(faults.split("\n").slice(1)).toEqual([
    'row 2, column reference: The order "R1" is already in row 1.',
    "row 3, column pickupUntil: The pickup window closes before it opens.",
    "row 4, column pickupFrom: 2026-04-01 lies outside the period, which runs from 2026-03-01 to 2026-03-31.",
    "row 5, column pickupFrom: The order needs the day of its pickup.",
  ]);
  expect(await refusal(() => send({ origin: "HAM" }))).toContain(
    'row 1, column origin: There is no terminal with the code "HAM"',
  );

  // The clocks go forward on 29 March.
  const zoned = { pickupFrom: "2026-03-28T23:30:00Z", pickupUntil: "2026-03-29T03:00-04:00" };
  expect(await refusal(() => send(zoned))).toContain("time zone in Settings");
  expect(await refusal(() => updateAlliance(admin, { section: "clock", timeZone: "Mars/Olympus" }))).toContain(
    "Choose a time zone",
  );
  await updateAlliance(admin, { section: "clock", timeZone: "Europe/Berlin" });
  expect(await send(zoned)).toEqual({ status: "draft", version: 1 });
  expect(await orders()).toMatchObject([
    { pickupFrom: "2026-03-29T00:30", pickupUntil: "2026-03-29T09:00", pickupMinutes: 20 },
  ]);
});

it("gives orders the version and the locks of their report, and holds the fleets that they are routed on", async () => {
  const { admin, manager, rival, key, orders } = await asCarrier();
  await saveOrder(manager, { ...key, ...ORDER });
  expect(await refusal(() => saveOrder(manager, { ...key, ...ORDER }))).toContain("already has an order");
  expect(await refusal(() => saveOrder(manager, { ...key, ...ORDER, existing: "R1", version: 0 }))).toContain(
    "has changed",
  );
  await saveOrder(manager, { ...key, ...ORDER, reference: "R2", existing: "R1", version: 1 });
  expect((await orders()).map(({ reference }) => reference)).toEqual(["R2"]);
  expect(await refusal(() => listOrders(rival, key))).toContain("does not exist");

  await saveReport(manager, { ...key, version: 2, fuel: "100", lanes: [], submit: true });
  const file = csv("reference,origin,destination,pallets,pickup_from", "R9,P0002,P0003,1,2026-03-03");
  for (const actor of [manager, admin]) {
    expect(await refusal(() => saveOrder(actor, { ...key, ...ORDER }))).toContain("is submitted");
    expect(await refusal(() => deleteOrder(actor, { ...key, reference: "R2", version: 3 }))).toContain("is submitted");
    expect(await refusal(() => importOrders(actor, { ...key, file }))).toContain("is submitted");
  }
  expect(await refusal(() => importReports(admin, { ...key, orders: tiny("orders") }))).toContain("is submitted");

  const [fleet] = (await listFleets(manager, {})).rows;
  expect(await refusal(() => deleteFleet(rival, { fleetId: fleet.id }))).toContain("does not exist");
  expect(await refusal(() => deleteFleet(manager, { fleetId: fleet.id }))).toContain("whose report you have handed in");
  expect(await refusal(() => importFleets(manager, { file: csv("depot,trucks,capacity", "P0001,1,10") }))).toContain(
    "handed in",
  );
  await saveFleet(manager, {
    carrierId: key.carrierId,
    depot: "P0001",
    trucks: 5,
    capacity: 33,
    availableFrom: "2026-04-01",
  });
  await deleteFleet(admin, { fleetId: fleet.id });
});

it("keeps an address that a carrier has put on the map to that carrier", async () => {
  const { manager, rival, ids, key, orders } = await asCarrier();
  await saveOrder(manager, { ...key, ...ORDER, origin: "Gate 7", originLatitude: "51.3", originLongitude: "9.5" });
  const file = csv("reference,origin,destination,pallets,pickup_from", "R2,gate 7,P0003,1,2026-03-03");
  await importOrders(manager, { ...key, file });

  expect((await orders())[1]).toMatchObject({ origin: "Gate 7", originLatitude: 51.3, destinationLatitude: null });
  expect(await refusal(() => importOrders(rival, { ...key, carrierId: ids.B, file }))).toContain(
    'row 2, column origin: "gate 7" was not found',
  );
  expect(JSON.stringify(await listSpotOptions(rival))).not.toContain("Gate");
  expect(await db().terminal.count()).toBe(21);
});

it("imports a list of shipments as orders with the user's windows, and exports what imports again", async () => {
  const { admin, manager, key, orders } = await asCarrier();
  const file = csv(
    "Ship date;From city;From country;To city;To country;Weight kg;Freight paid",
    "02.03.2026;Kassel;DE;Göttingen;DE;1.400,5;310,50",
    "03.03.2026;Kassel;DE;Nirgendwoanders;DE;700;100",
  );
  const importId = await createImport(manager, { kind: "orders", periodId: key.periodId, file });
  const windows = {
    pickupOpens: "07:00",
    pickupCloses: "11:30",
    deliveryCloses: "15:00",
    deliveryDays: "2",
    weightPerPallet: "700",
  };
  await updateImport(manager, { importId, ...windows });
  await letWorkerRun();
  const { changeSet, preview } = await getImport(manager, { importId });
  expect(preview.firstRejected).toEqual([{ row: 3, reason: expect.stringContaining("was not found") }]);
  await applyImport(manager, { importId, seen: changeSet.digest });

  const before = await orders();
  expect(before).toMatchObject([
    {
      ...{
        origin: "Kassel, DE",
        originLatitude: expect.closeTo(51.3, 1),
        pallets: 2.01,
        weight: 1400.5,
        revenue: 310_50n,
      },
      ...{ pickupFrom: "2026-03-02T07:00", pickupUntil: "2026-03-02T11:30", deliveryUntil: "2026-03-04T15:00" },
    },
  ]);
  const fleetsOf = async () => (await listFleets(admin, {})).rows;
  await saveFleet(manager, {
    carrierId: key.carrierId,
    depot: "Yard",
    depotLatitude: 51.125,
    depotLongitude: 9,
    trucks: 1,
    capacity: 7.5,
    mostDaysAway: 2,
  });
  const fleets = await fleetsOf();
  for (const separator of ["comma", "semicolon"]) {
    const again = async (list) =>
      new File([(await whole(exportList(manager, { ...key, list, separator }))).content], "x.csv");
    expect(await importOrders(manager, { ...key, file: await again("orders"), replaceAll: true })).toEqual({
      added: 0,
      changed: 0,
      removed: 0,
    });
    await importFleets(manager, { file: await again("fleets") });
  }
  expect([await orders(), await fleetsOf()]).toEqual([before, fleets]);
});

it("refuses a round that is too large, lanes, and a weight without its unit where pounds are usual", async () => {
  const { admin, manager, key } = await asCarrier({ units: "imperial" });
  const orders = Array.from({ length: 2501 }, (_, index) => ({ ...ORDER, reference: `R${index}` }));
  expect(await refusal(() => saveOrders(manager, { ...key, version: 0, orders }))).toContain(
    "2,501 orders in the day of 2026-03-02",
  );
  const lanes = csv("carrier,origin,destination,trips", "A,P0002,P0003,1");
  expect(await refusal(() => importReports(admin, { ...key, lanes }))).toContain("take no lanes");
  expect(await refusal(() => importFleets(admin, { file: tiny("fleets") }))).toContain("names no unit");
  await saveOrder(manager, { ...key, ...ORDER, weight: "1000" });
  expect((await listOrders(manager, key)).rows[0].weight).toBe(453.59);
});

it("puts no order at a rival's own terminal, even from the admin's file", async () => {
  const { admin, ids, periodId } = await orderAlliance();
  await db().terminal.create({
    data: {
      code: "SECRET",
      name: "Kassel, DE",
      latitude: 51.3,
      longitude: 9.4,
      isCommon: false,
      knownTo: { connect: { id: ids.B } },
    },
  });
  const rows = ["A", "B"].map((code) => `${code},1,"Kassel, DE",P0002,1,2026-03-02`);
  await importReports(admin, {
    periodId,
    orders: csv("carrier,reference,origin,destination,pallets,pickup_from", ...rows),
  });
  const origin = async (carrierId) =>
    (await db().reportOrder.findFirstOrThrow({ where: { report: { carrierId } } })).origin;
  expect([await origin(ids.A), await origin(ids.B)]).toEqual(["Kassel, DE", "SECRET"]);
});
