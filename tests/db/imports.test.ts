import { describe, expect, it } from "vitest";
import { getBooks } from "@/lib/server/books/settlements/get-books";
import { db } from "@/lib/server/core/db";
import { saveContract } from "@/lib/server/network/contracts/save-contract";
import { importTerminals } from "@/lib/server/network/terminals/import-terminals";
import { listTerminalOptions } from "@/lib/server/network/terminals/list-terminals";
import { saveTerminal } from "@/lib/server/network/terminals/save-terminal";
import { openPeriod } from "@/lib/server/periods/open-period";
import { getReport } from "@/lib/server/periods/reports/get-report";
import { applyImport } from "@/lib/server/workflows/imports/apply-import";
import { createImport } from "@/lib/server/workflows/imports/create-import";
import { exportList } from "@/lib/server/workflows/imports/export-list";
import { exportRejected } from "@/lib/server/workflows/imports/export-rejected";
import { getImport } from "@/lib/server/workflows/imports/get-import";
import { updateImport } from "@/lib/server/workflows/imports/update-import";
import {
  addUser,
  APRIL,
  compute,
  csv,
  laneAlliance,
  MARCH,
  refusal,
  reportAll,
  rowsOf,
  setUpAlliance,
  withFreshDatabase,
  work,
  whole,
} from "./support";

withFreshDatabase();

async function read(actor, importId) {
  await work((await getImport(actor, { importId })).run.id);
  return getImport(actor, { importId });
}
const start = async (actor, input) => read(actor, await createImport(actor, input));
const change = (actor, { id }, input) => updateImport(actor, { importId: id, ...input }).then(() => read(actor, id));
const apply = (actor, { id, changeSet }) => applyImport(actor, { importId: id, seen: changeSet.digest });
const effects = ({ changeSet }) => changeSet.changes.map(({ effect, what }) => `${effect} ${what}`);
const asFile = ({ content }) => new File([content], "again.csv");

async function carrierA() {
  const alliance = await laneAlliance("lane-exchange");
  const staff = await addUser(alliance.admin, "staff", alliance.ids.A);
  const { periodId } = alliance;
  const lanes = async () =>
    (await getReport(staff, { periodId, carrierId: alliance.ids.A })).lanes.map(
      ({ origin, destination, trips }) => `${origin}>${destination} ${trips}`,
    );
  return {
    ...alliance,
    staff,
    lanes,
    upload: (...lines) => start(staff, { kind: "lanes", periodId, file: csv(...lines) }),
  };
}

it("previews, applies all at once, and adds nothing the second time", async () => {
  const { staff, lanes, upload } = await carrierA();
  const file = ["origin,destination,trips", "1,2,3", "2,3,4"];
  const first = await upload(...file);
  expect([effects(first), await lanes()]).toEqual([["added March 2026, A: 1 to 2", "added March 2026, A: 2 to 3"], []]);
  await apply(staff, first);
  expect(await refusal(() => apply(staff, first))).toContain("already been applied");
  expect(effects(await upload(...file)).map((effect) => effect.split(" ")[0])).toEqual(["unchanged", "unchanged"]);
  expect(effects(await upload(file[0], "1,2,5"))).toEqual([
    "changed March 2026, A: 1 to 2",
    "removed March 2026, A: 2 to 3",
  ]);
});

it("hands rejected rows back, and adds them once mended, once", async () => {
  const { staff, lanes, upload, periodId } = await carrierA();
  const first = await upload("origin,destination,trips", "1,2,3", "2,9,4");
  await apply(staff, first);
  const rejected = await exportRejected(staff, { importId: first.id });
  expect(rowsOf(rejected)).toMatchObject([{ destination: "9", "Why rejected": expect.stringMatching(/^Row 3: /) }]);

  const mended = () =>
    start(staff, {
      kind: "lanes",
      periodId,
      file: csv(Buffer.from(rejected.content).toString().replace("2,9,", "2,3,")),
    });
  await apply(staff, await mended());
  expect(await lanes()).toEqual(["1>2 3", "2>3 4"]);
  expect((await mended()).changeSet.problems[0].cause).toContain("count them twice");
});

it("asks what a file leaves open, and remembers a carrier's columns for that carrier alone", async () => {
  const { admin, ids, staff, periodId } = await carrierA();
  const pasted = "Hier\tDort\tWie oft\tpallets\n1\t2\t3\t1.500";
  const lost = await start(staff, { kind: "lanes", periodId, pasted });
  expect(lost.preview.problems).not.toEqual([]);
  const mapped = await change(staff, lost, {
    "column-origin": "Hier",
    "column-destination": "Dort",
    "column-trips": "Wie oft",
  });
  expect(mapped.preview.questions).toMatchObject([{ setting: "decimal" }]);
  expect(await refusal(() => apply(staff, mapped))).toContain("not been read through");
  const answered = await change(staff, mapped, { decimal: "comma" });
  expect(answered.changeSet.changes[0].detail).toBe("3 trips, 1,500 pallets");
  await apply(staff, answered);

  expect((await start(staff, { kind: "lanes", periodId, pasted })).preview).toMatchObject({
    inspection: { mapping: { trips: "Wie oft" } },
    questions: [{ setting: "decimal" }],
  });
  expect(
    (await start(await addUser(admin, "staff", ids.B), { kind: "lanes", periodId, pasted })).preview.inspection.mapping
      .trips,
  ).toBeNull();
});

it("applies nothing but what was previewed", async () => {
  const { admin, staff, upload } = await carrierA();
  const [one, other] = [
    await upload("origin,destination,trips", "1,2,3"),
    await upload("origin,destination,trips", "2,1,3"),
  ];
  await apply(staff, other);
  expect(await refusal(() => apply(staff, one))).toContain("has changed since this preview");
  await saveTerminal(admin, { code: "5" });
  expect((await getImport(staff, { importId: one.id })).isOutOfDate).toBe(true);
});

describe("shipments", () => {
  const HEADER = "Ship date,Origin Zip,Dest Zip,Weight (lb)";
  const ship = async (actor, ...lines) =>
    change(actor, await start(actor, { kind: "shipments", file: csv(...lines) }), { country: "US" });

  it("become lanes of new months and carriers for the admin, with every row accounted for", async () => {
    const { admin } = await setUpAlliance(["A"], { units: "imperial" });
    const rows = [
      "A,2026-03-02,4101,08512,1543.2358",
      "A,2026-03-09,04101,08512,3086.4716",
      "N,2026-04-20,08512,30269,100",
      "A,2026-03-10,04101,04101,5",
      "A,2026-03-11,04101,08512,-5",
    ];
    const first = await ship(admin, `SCAC,${HEADER}`, ...rows);
    expect(first.preview).toMatchObject({ rows: 5, rejectedCount: 3, shipments: { used: 2 } });
    const options = {
      palletsFrom: "auto",
      weightPerPallet: "1543.24",
      metresPerPallet: "0.4",
      near: "15",
      otherwise: "new",
      openMonths: "on",
      newCarriers: "on",
    };
    await apply(admin, await change(admin, first, options));
    const stored = await db().reportLane.findMany({
      include: { report: { include: { carrier: true, period: true } } },
      orderBy: { origin: "asc" },
    });
    expect(
      stored.map(({ report, origin, destination, trips, pallets }) => [
        report.carrier.code,
        report.period.startsOn.getUTCMonth() + 1,
        origin,
        destination,
        trips,
        pallets,
      ]),
    ).toEqual([
      ["A", 3, "04101", "08512", 2, 3],
      ["N", 4, "08512", "30269", 1, 0.07],
    ]);
  });

  it("add places that stay hidden from rivals, yet pool when both use them, and outdate no other draft", async () => {
    const { admin, ids, periodId } = await laneAlliance("backhaul", ["carrier,other", "A,600", "B,0"]);
    await compute(admin, periodId);
    await openPeriod(admin, { ...APRIL, source: "lanes" });
    const [a, b] = [await addUser(admin, "staff", ids.A), await addUser(admin, "staff", ids.B)];

    const codes = async (actor) =>
      (await listTerminalOptions(actor)).map(({ code }) => code).filter((code) => code.length > 1);

    const unaware = effects(await ship(b, HEADER, "2026-04-02,08512,30269,500"));
    await apply(a, await ship(a, HEADER, "2026-04-02,08512,46808,500"));
    expect([await codes(a), await codes(b)]).toEqual([["08512", "46808"], []]);
    expect(
      await refusal(() =>
        saveContract(b, { carrierId: ids.B, origin: "1", destination: "46808", trips: "1", validFrom: "2026-01-01" }),
      ),
    ).toContain("There is no terminal");
    const second = await ship(b, HEADER, "2026-04-02,08512,30269,500");
    expect(effects(second)).toEqual(unaware);
    await apply(b, second);
    expect([await codes(b), await codes(admin)]).toEqual([
      ["08512", "30269"],
      ["08512", "30269", "46808"],
    ]);
    expect((await getBooks(admin, { periodId })).stale).toBe(false);
  });

  it("join the lane of their link when added, with each day counted once and no file twice", async () => {
    const { admin, staff, lanes } = await carrierA();
    const add = async (actor, ...days) => {
      const file = csv("carrier,date,origin,destination,pallets", ...days.map((day) => `A,2026-03-${day},1,2,5`));
      return change(actor, await start(actor, { kind: "shipments", file }), { lanesMode: "add" });
    };
    await apply(staff, await add(staff, "02", "03"));
    await apply(staff, await add(staff, "03", "20", "21"));
    expect(await lanes()).toEqual(["1>2 4"]);
    expect((await add(admin, "02", "03")).changeSet.problems[0].cause).toContain("count them twice");
  });

  it("follow a choice for a place, now and next time", async () => {
    const { staff } = await carrierA();
    const send = () =>
      start(staff, { kind: "shipments", file: csv("date,origin,destination,pallets", "2026-03-02,1,Our yard,5") });
    const first = await send();
    const place = first.preview.shipments.places.find(({ applied }) => applied === "unknown").key;
    await apply(staff, await change(staff, first, { place, choice: "terminal", terminal: "3" }));
    expect(effects(await send())).toEqual(["unchanged March 2026, A: 1 to 3"]);
  });
});

it.each([
  ["metric", "comma"],
  ["imperial", "semicolon"],
])("exports every list so that it imports again unchanged, in %s units with %ss", async (units, separator) => {
  const { admin, ids, periodId } = await laneAlliance(
    "lane-exchange",
    ["carrier,fuel,loaded_km", "A,1234.50,1000", "B,1,7"],
    { units },
  );
  await saveTerminal(admin, {
    code: "08512",
    name: '=Żubr; "x"',
    latitude: "50.125",
    longitude: "-8.500",
    kind: "exchange",
    [`owner-${ids.A}`]: "on",
  });
  await saveContract(admin, {
    carrierId: ids.A,
    origin: "08512",
    destination: "1",
    trips: "1000",
    pallets: "12.5",
    revenue: "1500",
    reference: "-x",
    validFrom: "2026-03-04",
  });
  for (const kind of ["carriers", "terminals", "distances", "contracts", "lanes", "costs"]) {
    const again = await start(admin, {
      kind,
      periodId,
      file: asFile(await whole(exportList(admin, { list: kind, periodId, separator }))),
    });
    expect(again.preview, kind).toMatchObject({ questions: [], problems: [], rejectedCount: 0 });
    expect(new Set(again.changeSet.changes.map(({ effect }) => effect)), kind).toEqual(new Set(["unchanged"]));
  }
});

it("prices an alliance that uses miles by the whole mile", async () => {
  const { admin } = await setUpAlliance(["A"], { units: "imperial", terms: { loadedRate: "2.50", emptyRate: "2" } });
  // One degree of latitude is 69.093 miles, or 83 by road.
  await importTerminals(admin, { file: csv("code,latitude,longitude", "S,40,-90", "N,41,-90") });
  const periodId = await openPeriod(admin, { ...MARCH, source: "lanes" });
  await reportAll(admin, periodId, {
    lanes: csv("carrier,origin,destination,trips", "A,S,N,1"),
    costs: csv("carrier,fuel,loaded_miles", "A,1,83"),
  });
  expect((await compute(admin, periodId)).books.lines[0].standAloneCost).toBe(83n * 450n);
  expect((await db().report.findFirstOrThrow()).loadedKm).toBe(83);
});
