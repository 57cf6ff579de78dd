import { csv } from "../../support/files";
import { asFile, FIRM_LISTS } from "../../support/firm-lists";
import { ADMIN, ANYONE, NO_ONE } from "./roles";

const [RHEIN, , MAAS, HAVEN] = FIRM_LISTS.map(asFile);

/** A worker must finish it before it is tried. */
export async function proposeStudy(call) {
  const studyId = (await call("startStudyAction", "admin", { lists: RHEIN })).redirect.split("/").at(-1);
  await call("addStudyListsAction", "admin", { studyId, lists: MAAS });
  return studyId;
}

export const studyPages = ({ study }) => [
  ["/studies", null, ADMIN],
  ["/studies/[studyId]", `/studies/${study}`, ADMIN],
  ["/send-list/[token]", "/send-list/unknown", ANYONE],
];

export const studyRoutes = ({ study }) => [
  ["GET /api/v1/studies/[studyId]/reports", `/api/v1/studies/${study}/reports?report=study`, ADMIN],
];

export const studyActions = ({ study: studyId }, id) => [
  ["importPostcodesAction", ADMIN, () => ({ file: csv("DE,01234,51.1,13.5") })],
  ["adoptStudyAction", ADMIN, () => ({ studyId, from: "2150-01-01" })],
  ["startStudyAction", ADMIN, () => ({})],
  ["addStudyListsAction", ADMIN, () => ({ studyId, lists: HAVEN })],
  ["askFirmAction", ADMIN, () => ({ studyId, name: "Asked" })],
  ["sendListAction", NO_ONE, () => ({ token: "unknown", file: HAVEN })],
  [
    "changeStudyFirmAction",
    ADMIN,
    async () => ({ studyId, firmId: await id(`SELECT id FROM "StudyFirm"`), statedCost: 5 }),
  ],
  ["changeStudyAction", ADMIN, () => ({ studyId, name: "X", capacity: 33, loadedRate: 1, emptyRate: 1, maxWait: 0 })],
  ["deleteStudyAction", ADMIN, () => ({ studyId })],
];
