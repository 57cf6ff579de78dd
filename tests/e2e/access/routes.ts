import { csv } from "../../support/files";
import { DISPATCH_WRITES, dispatchRoutes } from "./dispatch";
import { invoiceRoutes } from "./invoices";
import { ADMIN, ANYONE, EDITORS, MANAGERS, OVERSEERS, READERS, USERS } from "./roles";
import { studyRoutes } from "./studies";

export const LISTS = {
  carriers: OVERSEERS,
  terminals: USERS,
  distances: OVERSEERS,
  contracts: USERS,
  lanes: USERS,
  "lanes-by-day": USERS,
  orders: USERS,
  fleets: USERS,
  costs: USERS,
  "coalition-costs": OVERSEERS,
};

/** These are one member's books, so an overseer must say whose. */
const PER_CARRIER = [
  "xero",
  "quickbooks",
  "xero-bills",
  "xero-invoices",
  "quickbooks-bills",
  "quickbooks-invoices",
  "datev",
  "sepa",
];
export const EXPORTS = ["statement", "payments", "journal", ...PER_CARRIER, "pdf"];

/** [method and file's address, address to try if that differs, who is allowed, form to send] */
export const routes = (subject) => [
  ...usualRoutes(subject),
  ...dispatchRoutes(subject),
  ...studyRoutes(subject),
  ...invoiceRoutes(subject),
];

const usualRoutes = ({ final, open, tabled, draft, run, imported, importRun, lane, routed }) => [
  [
    "PUT /api/v1/periods/[periodId]/cost-table",
    `/api/v1/periods/${tabled}/cost-table`,
    ADMIN,
    { file: csv("coalition,cost", "NORD,5") },
  ],
  ["GET /api/health", null, ANYONE],
  ["GET /api/auth/[...nextauth]", "/api/auth/session", ANYONE],
  ["POST /api/auth/[...nextauth]", "/api/auth/_log", ANYONE, {}],
  ["GET /api/v1/openapi.json", null, ANYONE],
  ...["me", "carriers", "terminals", "lanes", "periods", "settlements"].map((path) => [
    `GET /api/v1/${path}`,
    null,
    USERS,
  ]),
  ...["lanes", "settlements"].map((path) => [`GET /api/v1/${path}`, `/api/v1/${path}?carrier=NORD`, READERS]),
  ["GET /api/v1/lanes/[laneId]", `/api/v1/lanes/${lane}`, READERS],
  ["GET /api/v1/periods/[periodId]", `/api/v1/periods/${final}`, USERS],
  ["GET /api/v1/periods/[periodId]/reports/[carrier]", `/api/v1/periods/${final}/reports/NORD`, READERS],
  ["GET /api/v1/runs/[runId]", `/api/v1/runs/${run}`, OVERSEERS],
  ["GET /api/v1/runs/[runId]", `/api/v1/runs/${importRun}`, READERS],
  ["GET /api/v1/imports/[importId]/rejected", `/api/v1/imports/${imported}/rejected`, READERS],
  ...Object.entries(LISTS).map(([list, allowed]) => [
    "GET /api/v1/lists/[list]",
    `/api/v1/lists/${list}?periodId=${list === "coalition-costs" ? tabled : open}`,
    allowed,
  ]),
  ...["contracts", "lanes", "lanes-by-day", "costs"].map((list) => [
    "GET /api/v1/lists/[list]",
    `/api/v1/lists/${list}?periodId=${open}&carrier=NORD`,
    READERS,
  ]),
  ["GET /api/v1/fleets", null, USERS],
  ["GET /api/v1/fleets", "/api/v1/fleets?carrier=NORD", READERS],
  ["GET /api/v1/lists/[list]", `/api/v1/lists/orders?periodId=${routed}`, USERS],
  ...["orders", "fleets"].map((list) => [
    "GET /api/v1/lists/[list]",
    `/api/v1/lists/${list}?periodId=${routed}&carrier=NORD`,
    READERS,
  ]),
  ["GET /api/v1/periods/[periodId]/reports/[carrier]/orders", `/api/v1/periods/${routed}/reports/NORD/orders`, READERS],
  ["GET /api/v1/periods/[periodId]/settlement", `/api/v1/periods/${routed}/settlement`, USERS],
  [
    "GET /api/v1/periods/[periodId]/stand-alone-cost",
    `/api/v1/periods/${routed}/stand-alone-cost?carrier=NORD`,
    READERS,
  ],
  ["GET /api/v1/periods/[periodId]/tour-steps", `/api/v1/periods/${routed}/tour-steps`, USERS],
  ["GET /api/v1/periods/[periodId]/tour-steps", `/api/v1/periods/${routed}/tour-steps?carrier=NORD`, READERS],
  ["GET /api/v1/exports/history", null, USERS],
  ["GET /api/v1/exports/history", "/api/v1/exports/history?carrier=NORD", READERS],
  ...["settlement", ...EXPORTS.map((format) => `exports/${format}`)].flatMap((path) => {
    const name = `GET /api/v1/periods/[periodId]/${path.replace(/\/.*/, "/[format]")}`;
    const named = [name, `/api/v1/periods/${final}/${path}?carrier=NORD`, READERS];
    if (PER_CARRIER.includes(path.split("/")[1])) return [named];
    return [
      named,
      [name, `/api/v1/periods/${final}/${path}`, USERS],
      [name, `/api/v1/periods/${draft}/${path}`, OVERSEERS],
    ];
  }),
  [
    "GET /api/v1/periods/[periodId]/stand-alone-cost",
    `/api/v1/periods/${final}/stand-alone-cost?carrier=NORD`,
    READERS,
  ],
  [
    "GET /api/v1/periods/[periodId]/stand-alone-cost",
    `/api/v1/periods/${draft}/stand-alone-cost?carrier=NORD`,
    OVERSEERS,
  ],
  ["GET /api/v1/periods/[periodId]/plan/[part]", `/api/v1/periods/${final}/plan/trucks-by-day`, USERS],
  ["GET /api/v1/periods/[periodId]/plan/[part]", `/api/v1/periods/${final}/plan/freight-by-day?carrier=NORD`, READERS],
  ["GET /api/v1/periods/[periodId]/plan/[part]", `/api/v1/periods/${final}/plan/round-trips`, USERS],
  ["GET /api/v1/periods/[periodId]/plan/[part]", `/api/v1/periods/${final}/plan/round-trips?carrier=NORD`, READERS],
  ["GET /api/v1/periods/[periodId]/plan/[part]", `/api/v1/periods/${final}/plan/freight?carrier=NORD`, READERS],
  ["GET /api/v1/periods/[periodId]/plan/[part]", `/api/v1/periods/${draft}/plan/round-trips?carrier=NORD`, OVERSEERS],
];

/** [method and file's address, address, who is allowed, JSON to send]. The API's own test makes the allowed calls. */
export function writes({ open, lane, settlement, payment, ordering, fleet, tour, load }) {
  const ids = {
    periodId: open,
    carrier: "NORD",
    laneId: lane,
    fleetId: fleet,
    settlementId: settlement,
    paymentId: payment,
    tourId: tour,
    loadId: load,
  };
  const contract = { origin: "HAM", destination: "MUC", trips: 1, validFrom: "2100-01-01" };
  const trucks = { carrier: "NORD", depot: "HAM", trucks: 1, capacity: 33, availableFrom: "2100-01-01" };
  const orders = `/api/v1/periods/${ordering}/reports/NORD/orders`;
  const report = { version: 0, figures: { fuel: "1" }, lanes: [] };
  return [
    ["POST /lanes", EDITORS, { ...contract, carrier: "NORD" }],
    ["PUT /lanes/[laneId]", EDITORS, { ...contract, carrier: "NORD" }],
    ["PUT /lanes/[laneId]", ADMIN, { ...contract, carrier: "RHEI" }],
    ["DELETE /lanes/[laneId]", EDITORS],
    ["POST /fleets", EDITORS, trucks],
    ["PUT /fleets/[fleetId]", EDITORS, trucks],
    ["DELETE /fleets/[fleetId]", EDITORS],
    ["POST /periods/[periodId]/reports/[carrier]/orders", EDITORS, { version: 0, orders: [] }, orders],
    ["DELETE /periods/[periodId]/reports/[carrier]/orders", EDITORS, undefined, `${orders}?reference=X&version=0`],
    ...DISPATCH_WRITES,
    ["POST /periods", ADMIN, { startsOn: "2100-01-01", endsOn: "2100-01-31", source: "lanes" }],
    ["PUT /periods/[periodId]/reports/[carrier]", EDITORS, report],
    ["PUT /periods/[periodId]/reports/[carrier]", MANAGERS, { ...report, submit: true }],
    ["POST /periods/[periodId]/reports/[carrier]/approve", ADMIN, { version: 1 }],
    ["POST /periods/[periodId]/reports/[carrier]/return", ADMIN, { reason: "X" }],
    ["POST /periods/[periodId]/runs", ADMIN, {}],
    ["POST /settlements/[settlementId]/publish", ADMIN],
    ["POST /settlements/[settlementId]/finalise", ADMIN, {}],
    ["POST /payments/[paymentId]/remittances", MANAGERS, { amount: "0.01", paidOn: "2026-01-01", undo: true }],
  ].map(([route, allowed, body, address]) => {
    const name = route.replace(" ", " /api/v1");
    return [name, address ?? name.split(" ")[1].replace(/\[(\w+)\]/g, (_, key) => ids[key]), allowed, body];
  });
}
