import { dispatchPages } from "./dispatch";
import { invoicePages } from "./invoices";
import { ADMIN, ANYONE, OVERSEERS, READERS, USERS } from "./roles";
import { studyPages } from "./studies";

/** [file's address, address to try if that differs (perhaps made from the caller's own carrier), who is allowed] */
export const pages = (subject) => [
  ...usualPages(subject),
  ...dispatchPages(subject),
  ...studyPages(subject),
  ...invoicePages(),
];

const usualPages = ({ final, open, draft, corrected, nord, scenario, imported, routed, ordering }) => [
  ["/", null, USERS],
  ["/login", null, ANYONE],
  ["/setup", null, ANYONE],
  ["/link/[token]", "/link/unknown", ANYONE],
  ["/two-step", null, USERS],
  ["/account", null, USERS],
  ["/tokens", null, USERS],
  ["/settings", null, ADMIN],
  ["/carriers", null, OVERSEERS],
  ["/terminals", null, USERS],
  ["/distances", null, OVERSEERS],
  ["/terms", null, USERS],
  ["/users", null, [...OVERSEERS, "manager", "rival"]],
  ["/contracts", null, USERS],
  ["/contracts", "/contracts?carrier=NORD", READERS],
  ["/fleets", null, USERS],
  ["/fleets", "/fleets?carrier=NORD", READERS],
  ...[routed, ordering].flatMap((period) => [
    ["/periods/[periodId]", `/periods/${period}`, OVERSEERS],
    ["/periods/[periodId]/reports/[carrierId]", `/periods/${period}/reports/${nord}`, READERS],
    ["/periods/[periodId]/reports/[carrierId]/orders", `/periods/${period}/reports/${nord}/orders`, READERS],
    ["/periods/[periodId]/tours", `/periods/${period}/tours?side=together&tour=1`, USERS],
    ["/periods/[periodId]/tours", `/periods/${period}/tours?carrier=NORD&side=together`, READERS],
  ]),
  ["/periods/[periodId]/review", `/periods/${routed}/review`, OVERSEERS],
  ["/periods/[periodId]/statements/[carrierId]", (own) => `/periods/${routed}/statements/${own}`, USERS],
  ["/history", null, USERS],
  ["/history", "/history?carrier=NORD", READERS],
  ["/payments", null, USERS],
  ["/payments", "/payments?carrier=NORD", READERS],
  ["/notices", null, USERS],
  ["/audit", null, OVERSEERS],
  ["/bookkeeping", null, USERS],
  ["/bookkeeping/[carrierId]", `/bookkeeping/${nord}`, READERS],
  ["/imports", null, USERS],
  ["/imports/[importId]", `/imports/${imported}`, READERS],
  ["/what-if", null, OVERSEERS],
  ["/what-if/new", null, ADMIN],
  ["/what-if/[scenarioId]", `/what-if/${scenario}`, OVERSEERS],
  ["/periods", null, USERS],
  ...[open, final, draft].flatMap((period) => [
    ["/periods/[periodId]/plan", `/periods/${period}/plan`, USERS],
    ["/periods/[periodId]/plan", `/periods/${period}/plan?carrier=NORD`, READERS],
  ]),
  ["/periods/[periodId]/disputes", `/periods/${corrected}/disputes`, USERS],
  ["/periods/[periodId]/review", `/periods/${corrected}/review`, OVERSEERS],
  ["/periods/[periodId]/statements/[carrierId]", `/periods/${corrected}/statements/${nord}`, READERS],
  ["/periods/[periodId]/statements/[carrierId]", (own) => `/periods/${corrected}/statements/${own}`, USERS],
  ["/periods/[periodId]", `/periods/${open}`, OVERSEERS],
  ["/periods/[periodId]/review", `/periods/${final}/review`, OVERSEERS],
  ["/periods/[periodId]/reports/[carrierId]", `/periods/${open}/reports/${nord}`, READERS],
  ["/periods/[periodId]/reports/[carrierId]", `/periods/${final}/reports/${nord}`, READERS],
  ["/periods/[periodId]/statements/[carrierId]", `/periods/${final}/statements/${nord}`, READERS],
  [
    "/periods/[periodId]/statements/[carrierId]/stand-alone",
    `/periods/${final}/statements/${nord}/stand-alone`,
    READERS,
  ],
  [
    "/periods/[periodId]/statements/[carrierId]/stand-alone",
    `/periods/${draft}/statements/${nord}/stand-alone`,
    OVERSEERS,
  ],
  ["/periods/[periodId]/statements/[carrierId]", `/periods/${draft}/statements/${nord}`, OVERSEERS],
];
