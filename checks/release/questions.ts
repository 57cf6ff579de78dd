import { RULES } from "@/lib/game/rules";
import { INPUTS, OUT, type ApiQuestion, type Subjects } from "./recording";

const FORMATS = ["statement", "payments", "journal", "xero", "quickbooks", "datev", "sepa", "pdf"];

function addresses({ periods, imports, lane, runs }: Subjects): string[] {
  const { corrected, table, estimated, published, draft, open } = periods;
  const exports = (id: string, query = ""): string[] =>
    FORMATS.map((format) => `/periods/${id}/exports/${format}${query}`);
  return [
    ...["/me", "/carriers", "/terminals", "/terminals?limit=2&offset=2", "/lanes", "/lanes?carrier=RHEI"],
    ...[`/lanes/${lane}`, "/periods", `/periods/${open}`, "/settlements", "/settlements?carrier=NORD&limit=1"],
    ...runs.map((id) => `/runs/${id}`),
    ...Object.values(periods).map((id) => `/periods/${id}/settlement`),
    `/periods/${corrected}/settlement?revision=1`,
    ...[corrected, estimated, open].flatMap((id) => ["NORD", "ZUBR"].map((code) => `/periods/${id}/reports/${code}`)),
    `/periods/${open}/reports/ALPN`,
    ...exports(corrected, "?revision=1"),
    ...[corrected, table, estimated].flatMap((id) => exports(id, "?carrier=NORD")),
    ...["statement", "journal", "sepa"].map((format) => `/periods/${published}/exports/${format}`),
    `/periods/${draft}/exports/statement?separator=semicolon`,
    `/periods/${corrected}/exports/sepa?revision=1&unpaid=true`,
    `/periods/${estimated}/exports/sepa?clearing=true`,
    `/periods/${estimated}/exports/pdf?carrier=ZUBR`,
    ...[corrected, open].flatMap((id) => ["round-trips", "freight"].map((part) => `/periods/${id}/plan/${part}`)),
    `/periods/${estimated}/plan/round-trips?from=contracts`,
    ...["/exports/history", "/exports/history?from=2026-02-01&to=2026-03-31&separator=semicolon"],
    ...["carriers", "terminals", "distances", "contracts"].map((list) => `/lists/${list}`),
    ...["lanes", "costs", "coalition-costs"].map((list) => `/lists/${list}?periodId=${table}`),
    ...Object.values(imports).map((id) => `/imports/${id}/rejected`),
    ...["/periods/none", "/lanes?limit=0"],
  ];
}

export function questions(subjects: Subjects): ApiQuestion[] {
  return [
    ...["admin", "manager"].flatMap((as) => addresses(subjects).map((address) => ({ as, address }))),
    ...["auditor", "staff", "readOnly", "nobody"].map((as) => ({ as, address: "/me" })),
  ];
}

const NAMES = ["start", "worker", "token", "verify", "backup", "restore", "reset-admin", "lanes", "allocate"];
const SHARES = "--shares NORD=35,ALPN=20,RHEI=30,ZUBR=15";
const TABLE = `--costs ${INPUTS}/coalition-costs.csv`;
const LANES = `--lanes ${INPUTS}/lanes.csv --distances ${INPUTS}/distances.csv`;
const DIRECT = `${LANES} --terminals ${INPUTS}/terminals.csv`;
const EXCHANGED = `${LANES} --terminals ${INPUTS}/points.csv`;
const TARIFF = "--capacity 30 --loaded-rate 1.7 --empty-rate 1.1 --handling-rate 2 --price-index 1.05";
const SHIPMENTS = `lanes --shipments ${INPUTS}/shipments.csv --out ${OUT}`;

const PRINTED_BOTH_WAYS = [
  ...RULES.map((rule) => `allocate ${TABLE} --method ${rule} ${rule === "fixed" ? SHARES : ""}`),
  ...[TABLE, DIRECT, EXCHANGED].map((source) => `allocate ${source} --compare ${SHARES}`),
  ...[DIRECT, EXCHANGED].map((source) => `allocate ${source}`),
  `allocate --cost-vector ${INPUTS}/cost-vector.txt`,
  `allocate --cost-vector ${INPUTS}/cost-vector.txt --compare --currency-digits 0`,
  `allocate --costs ${INPUTS}/empty-core.csv --compare`,
  `allocate ${EXCHANGED} ${TARIFF} --road-factor 1.25 --detour-limit 1.5 --method nucleolus`,
  SHIPMENTS,
  `${SHIPMENTS} --terminals ${INPUTS}/terminals.csv --no-new-terminals --period 2026-06-01..2026-07-31`,
];

/** No argument holds a space. */
export const COMMAND_LINES = [
  ...["", ...NAMES].map((name) => `${name} --help`),
  ...PRINTED_BOTH_WAYS.flatMap((line) => [line, `${line} --json`]),
  ...["nonsense", "allocate", "allocate --nonsense", "allocate --costs missing.csv", "lanes"],
  ...[`allocate --costs ${INPUTS}/lanes.csv`, `allocate ${TABLE} --method fixed`, `allocate ${TABLE} --capacity 30`],
].map((line) => line.trim().replace(/ +/g, " "));
