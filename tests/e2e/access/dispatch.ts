import { csv } from "../../support/files";
import { ADMIN, EDITORS, MANAGERS, OVERSEERS, READERS, USERS } from "./roles";

// Reading is tried on the demo's month on the record, and writing on a far-off week that is planned but not released.

const FAR = { startsOn: "2096-01-02", endsOn: "2096-01-08" };

export async function proposeFarWeek(call, sql, nord) {
  const settings = { dispatches: "on", dispatchFrom: FAR.startsOn, dispatchDays: 4, cutOff: "16:00", confirmDays: 3 };
  await call("updateAllianceAction", "admin", { section: "dispatch", timeZone: "UTC", ...settings });
  await sql(`INSERT INTO "Terms" (id, "validFrom", rule, basis, capacity, "loadedRate", "emptyRate", "handlingRate", "roadFactor", "maxWait")
    VALUES ('far', '${FAR.startsOn}', 'wrsm', 'record', 33, 1.5, 1.2, 4, 1.2, 0), ('after', '2097-01-01', 'wrsm', 'actual', 33, 1.5, 1.2, 4, 1.2, 0)`);
  const trucks = { depot: "HAM", trucks: 30, capacity: 33, mostDaysAway: 5, availableUntil: "2096-12-31" };
  await call("saveFleetAction", "admin", { ...trucks, carrierId: nord });
  const { redirect } = await call("openPeriodAction", "admin", { ...FAR, source: "lanes" });
  await call("startDispatchAction", "admin", {});
  return redirect.split("/").at(-1);
}

export async function recordSubject(sql, nord) {
  const [subject] = await sql(`SELECT t."periodId" AS recorded, t.id AS tour, left(t."leavesAt", 10) AS "tourDay",
      (SELECT id FROM "TourLoad" l WHERE l."periodId" = t."periodId" AND l."carrierId" = '${nord}' AND objection IS NOT NULL) AS load
    FROM "Tour" t JOIN "Period" p ON p.id = t."periodId" WHERE p."recordClosed" AND t."carrierId" = '${nord}' AND t.status = 'run'
      AND EXISTS (SELECT FROM "TourLoad" l WHERE l."tourId" = t.id AND l."carrierId" <> t."carrierId") ORDER BY t.number LIMIT 1`);
  return subject;
}

export const dispatchPages = ({ recorded, tour, tourDay, nord }) => [
  ...[
    `/dispatch?from=${tourDay}`,
    `/dispatch/record?period=${recorded}`,
    `/dispatch/handover?place=HAM&day=${tourDay}`,
    "/dispatch/freight?",
    "/dispatch/docks?",
  ].flatMap((address) => [
    [address.split("?")[0], address, USERS],
    [address.split("?")[0], `${address}&carrier=NORD`, READERS],
  ]),
  ["/dispatch/plan", null, OVERSEERS],
  ["/dispatch/tours/[tourId]", `/dispatch/tours/${tour}`, READERS],
  ["/dispatch/tours/[tourId]/record", `/dispatch/tours/${tour}/record`, READERS],
  [
    "/periods/[periodId]/statements/[carrierId]/stand-alone",
    `/periods/${recorded}/statements/${nord}/stand-alone`,
    READERS,
  ],
  ["/periods/[periodId]/statements/[carrierId]", (own) => `/periods/${recorded}/statements/${own}`, USERS],
  ["/periods/[periodId]/reports/[carrierId]", (own) => `/periods/${recorded}/reports/${own}`, USERS],
];

export const dispatchRoutes = ({ recorded, tourDay, evidence }) => [
  ...["tours", "loads", "dispatch/tours", "dispatch/runs", "dispatch/handovers"].flatMap((path) => {
    const [name, address] = [`GET /api/v1/${path.replace(/\/.*/, "/[list]")}`, `/api/v1/${path}?from=${tourDay}`];
    return [
      [name, address, USERS],
      [name, `${address}&carrier=NORD`, READERS],
    ];
  }),
  ["GET /api/v1/dispatch/[list]", "/api/v1/dispatch/pallets?carrier=NORD", READERS],
  [
    "GET /api/v1/periods/[periodId]/stand-alone-cost",
    `/api/v1/periods/${recorded}/stand-alone-cost?carrier=NORD`,
    READERS,
  ],
  ["GET /api/v1/evidence/[evidenceId]", `/api/v1/evidence/${evidence}`, READERS],
];

export const DISPATCH_WRITES = [
  ["POST /tours/[tourId]/accept", EDITORS, {}],
  ["POST /tours/[tourId]/decline", EDITORS, { reason: "X" }],
  ["POST /tours/[tourId]/start", EDITORS, {}],
  ["POST /tours/[tourId]/record", EDITORS, {}],
  ["POST /loads/[loadId]/confirm", EDITORS, {}],
  ["POST /loads/[loadId]/object", ["manager", "staff"], { counted: 1, reason: "X" }],
  ["POST /loads/[loadId]/outsource", EDITORS, {}],
  ["PUT /pallets", EDITORS, { carrier: "NORD", lanes: [] }],
];

export function dispatchActions({ far, open, nord }, id) {
  const tour = (status, order = "DESC") =>
    id(
      `SELECT id FROM "Tour" WHERE "periodId" = '${far}' AND "carrierId" = '${nord}' AND status = '${status}' ORDER BY number ${order}`,
    );
  const load = (where) =>
    id(
      `SELECT l.id FROM "TourLoad" l LEFT JOIN "Tour" t ON t.id = l."tourId" WHERE l."periodId" = '${far}' AND l."carrierId" = '${nord}' AND ${where}`,
    );
  const byOthers = `l.status = 'recorded' AND t."carrierId" <> l."carrierId"`;
  const lane = { origin: "HAM", destination: "MUC", date: FAR.endsOn };
  const slot = { periodId: open, carrierId: nord };
  return [
    ["releaseToursAction", ADMIN, () => ({})],
    ["moveTourAction", ADMIN, async () => ({ tourId: await tour("offered"), carrierId: nord })],
    ["acceptToursAction", EDITORS, async () => ({ tourIds: JSON.stringify([await tour("offered", "ASC")]) })],
    ["declineTourAction", EDITORS, async () => ({ tourId: await tour("offered"), reason: "X" })],
    ["withdrawTourAction", ADMIN, async () => ({ tourId: await tour("offered"), reason: "X" })],
    // The week is then taken to have begun.
    () => id(`UPDATE "Tour" SET "leavesAt" = '2000-01-01T00:00' WHERE "periodId" = '${far}' RETURNING id`),
    ["startTourAction", EDITORS, async () => ({ tourId: await tour("accepted") })],
    ["recordTourAction", EDITORS, async () => ({ tourId: await tour("started"), loads: "[]" })],
    [
      "importRunsAction",
      EDITORS,
      async () => ({
        file: csv("load,taken", `${await id(`SELECT id FROM "TourLoad" WHERE "tourId" = '${await tour("run")}'`)},1`),
      }),
      { rivalIsTold: "no such load" },
    ],
    // And some of NORD's freight to have been carried by others, and some by no one.
    () =>
      id(`WITH own AS (SELECT id, row_number() OVER () AS place FROM "TourLoad" WHERE "periodId" = '${far}' AND "carrierId" = '${nord}'),
        other AS (SELECT id FROM "Tour" WHERE "periodId" = '${far}' AND "carrierId" <> '${nord}' LIMIT 1)
        UPDATE "TourLoad" l SET status = (CASE WHEN place > 3 THEN 'recorded' ELSE 'planned' END)::"LoadStatus", taken = CASE WHEN place > 3 THEN 1 END,
          "tourId" = CASE WHEN place > 3 THEN other.id END, haul = CASE WHEN place > 3 THEN 'load/1' END FROM own, other WHERE l.id = own.id RETURNING l.id`),
    ["outsourceLoadAction", EDITORS, async () => ({ loadId: await load(`l.status = 'planned'`) })],
    ["confirmLoadsAction", EDITORS, async () => ({ loads: JSON.stringify([{ id: await load(byOthers) }]) })],
    [
      "objectToLoadAction",
      ["manager", "staff"],
      async () => ({ loadId: await load(byOthers), counted: 0, reason: "X" }),
    ],
    ["decideLoadAction", ADMIN, async () => ({ loadId: await load(`l.status = 'objected'`), taken: 0, reason: "X" })],
    ["makeClaimAction", MANAGERS, () => ({ periodId: far, carrierId: nord, amount: 1, reason: "X" })],
    [
      "decideClaimAction",
      ADMIN,
      async () => ({ claimId: await id(`SELECT id FROM "CostClaim" WHERE status = 'open'`), approve: "on" }),
    ],
    ["closeRecordAction", ADMIN, () => ({ periodId: far, reopen: "on" })],
    ["bookPalletsAction", EDITORS, (role) => ({ ...lane, carrierId: nord, pallets: role.length })],
    [
      "importBookingsAction",
      EDITORS,
      () => ({ file: csv("carrier,origin,destination,date,pallets", `NORD,HAM,MUC,${lane.date},2`) }),
    ],
    ["saveDockAction", EDITORS, () => ({ carrierId: nord, place: "HAM", address: "X" })],
    ["saveDockAction", ADMIN, () => ({ place: "HAM", days: "1", opens: "06:00", closes: "18:00" })],
    ["startDispatchAction", ADMIN, () => ({})],
    ["addEvidenceAction", EDITORS, (role) => ({ ...slot, file: csv(role) })],
    ["removeEvidenceAction", EDITORS, async () => ({ evidenceId: await id(`SELECT id FROM "Evidence"`) })],
    ["remindMemberAction", ADMIN, () => slot],
    // The open month is then taken to be dispatched whole, so that a report can follow its record.
    () =>
      id(`WITH done AS (UPDATE "Tour" SET status = 'run' WHERE "periodId" = '${open}'),
        days AS (INSERT INTO "PlannedDay" SELECT to_char(generate_series("startsOn", "endsOn", '1 day'), 'YYYY-MM-DD')
          FROM "Period" WHERE id = '${open}' ON CONFLICT DO NOTHING) SELECT 1`),
    [
      "fillReportAction",
      EDITORS,
      async () => ({
        ...slot,
        version: await id(`SELECT version FROM "Report" WHERE "periodId" = '${open}' AND "carrierId" = '${nord}'`),
      }),
    ],
  ];
}
