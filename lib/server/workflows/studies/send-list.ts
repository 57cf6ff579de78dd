import { sha256 } from "@/lib/base/digest";
import { AppError } from "@/lib/base/errors";
import { type AllianceView, getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { record, SYSTEM } from "@/lib/server/core/audit/record";
import { db } from "@/lib/server/core/db";
import { type Input, parse, optional, money, invalid } from "@/lib/server/core/fields";
import { announce, ADMINS } from "@/lib/server/core/notifications/announce";
import { readOffThread } from "@/lib/server/core/read-off-thread";
import { toInputFile, requireFile } from "@/lib/server/core/upload";
import { transact } from "@/lib/server/core/write";
import { Prisma } from "@/lib/server/generated/client";
import { loadPostcodes } from "@/lib/server/network/places/postcodes";
import { USUAL_STUDY_TERMS } from "@/lib/study/types";
import { studyPath } from "@/lib/web/paths";
import { STORED_IMPORT_SETTINGS } from "../imports/stored-import";
import { studyAgain } from "./stored-study";

const withLink = (token: unknown): Prisma.StudyFirmWhereInput => ({
  tokenHash: sha256(String(token)),
  linkExpires: { gt: new Date() },
});

const SPENT = "This link has been used, has expired or was replaced by a newer one.";

/** Whose list a link asks for. It tells nothing of the other firms. */
export async function describeListLink(token: unknown): Promise<{ firm: string; alliance: AllianceView } | null> {
  const firm = await db().studyFirm.findFirst({ where: withLink(token), select: { name: true } });
  return firm && { firm: firm.name, alliance: await getAlliance() };
}

/** Takes a firm's list on the authority of its link. A file of which less than half can be used leaves the link unspent. */
export async function sendList(input: Input): Promise<void> {
  const link = await describeListLink(input.token);
  if (!link) throw new AppError("forbidden", SPENT);
  const { statedCost } = parse({ statedCost: optional(money("What you spend", link.alliance.currencyDigits)) }, input);
  const file = await toInputFile(requireFile(input, "file"));
  const list = { code: "FIRM", name: link.firm, statedCost: null, file, settings: {} };
  // Against no terminals, so that the answer cannot depend on the alliance's.
  const task = {
    lists: [list],
    terminals: [],
    postcodes: await loadPostcodes(db()),
    capacity: USUAL_STUDY_TERMS.capacity,
  };
  const [{ problems, questions, rows, used, rejected }] = (await readOffThread({ task: "firms", ...task })).readings;
  if (questions.length === 0 && (used === 0 || used < rows / 2))
    throw invalid([
      ...problems,
      ...(used > 0 ? [{ cause: `Only ${used} of its ${rows} rows can be used.` }] : []),
      ...rejected.map((cause) => ({ cause })),
    ]);

  await transact(async (tx) => {
    const firm = await tx.studyFirm.findFirst({
      where: withLink(input.token),
      select: { id: true, study: { select: { id: true, name: true } } },
    });
    if (!firm) throw new AppError("forbidden", SPENT);
    await tx.studyFirm.updateMany({
      where: { id: firm.id },
      data: {
        ...{ fileName: file.name, file: new Uint8Array(file.bytes), settings: STORED_IMPORT_SETTINGS.write({}) },
        ...{ statedCost: statedCost ?? undefined, tokenHash: null, linkExpires: null },
      },
    });
    await studyAgain(tx, firm.study.id);
    const change = `${link.firm} sent its list`;
    await record(tx, SYSTEM, "study.changed", { name: firm.study.name, change });
    await announce(tx, ADMINS, null, {
      key: `list ${sha256(String(input.token))}`,
      title: () => change,
      path: studyPath(firm.study.id),
    });
  });
}
