import { toDate, today, addDays } from "@/lib/base/dates";
import { sha256 } from "@/lib/base/digest";
import { KM_IN_ONE } from "@/lib/base/units";
import { fieldsOf } from "@/lib/files/import/fields";
import type { InputFile } from "@/lib/files/read/input";
import { type Actor, requireRole, notFound } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { type Tx, db } from "@/lib/server/core/db";
import { invalidField, type Input, parse, flag, text, optional, money, id } from "@/lib/server/core/fields";
import { readOffThread } from "@/lib/server/core/read-off-thread";
import { hasFile, toInputFile } from "@/lib/server/core/upload";
import { write } from "@/lib/server/core/write";
import { newToken } from "@/lib/server/identity/auth/secrets";
import { termsOn } from "@/lib/server/network/terms/terms-view";
import { firmCodeOf, firmNameOf } from "@/lib/study/firm-lists";
import { MAX_STUDY_FIRMS, USUAL_STUDY_TERMS } from "@/lib/study/types";
import { formatsFor, listOf } from "@/lib/text/format";
import { readAnswers } from "../imports/answers";
import { STORED_IMPORT_SETTINGS } from "../imports/stored-import";
import { STORED_STUDY_TERMS, studyAgain, findStudy } from "./stored-study";

const LINK_DAYS = 14;

/** Adds firms by name. A name that the study has already keeps its place, and gets the new list. */
async function addFirms(tx: Tx, studyId: string, firms: { name: string; file?: InputFile }[]): Promise<string[]> {
  const members = (await tx.carrier.findMany()).map(({ code }) => code);
  const ids: string[] = [];
  for (const { name, file } of firms) {
    const others = await tx.studyFirm.findMany({ where: { studyId }, select: { id: true, code: true, name: true } });
    const same = others.find((other) => other.name === name);
    if (!same && others.length >= MAX_STUDY_FIRMS)
      throw invalidField("lists", `A study can have at most ${MAX_STUDY_FIRMS} firms.`);
    const list = {
      settings: STORED_IMPORT_SETTINGS.write({}),
      fileName: file?.name,
      file: file && new Uint8Array(file.bytes),
    };
    const code = firmCodeOf(name, [...members, ...others.map((other) => other.code)]);
    if (same && file) await tx.studyFirm.updateMany({ where: { id: same.id }, data: list });
    ids.push(
      same?.id ?? (await tx.studyFirm.create({ data: { studyId, code, name, ...list }, select: { id: true } })).id,
    );
  }
  return ids;
}

/** The files under `lists`. With `maySplit`, a lone one that holds several carriers stands for the busiest of them. */
async function givenLists(input: Input, maySplit: boolean): Promise<{ name: string; file: InputFile }[]> {
  const files = await Promise.all([input.lists].flat().filter(hasFile).map(toInputFile));
  const split = maySplit && files.length === 1 ? await readOffThread({ task: "split", file: files[0] }) : null;
  const lists = (split ?? files).map((file) => ({ name: firmNameOf(file.name), file }));
  const twice = lists.find(({ name }, at) => lists.findIndex((other) => other.name === name) < at);
  if (twice) throw invalidField("lists", `Two files are called ${twice.name}. Name each after its firm.`);
  return lists;
}

/** It needs no lists yet, as the firms can be asked for them. Returns its id. */
export async function startStudy(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin");
  const { withMembers } = parse({ withMembers: flag() }, input);
  const lists = await givenLists(input, !withMembers);
  return write(actor, "study.started", input, async (tx, log) => {
    const [alliance, current] = [await getAlliance(tx), await termsOn(tx, toDate(today()))];
    const perUnit = (rate: string): string => (Number(rate) * KM_IN_ONE[alliance.units]).toFixed(2);
    const { loadedRate, emptyRate, maxWait } = USUAL_STUDY_TERMS;
    const usual = { ...USUAL_STUDY_TERMS, loadedRate: perUnit(loadedRate), emptyRate: perUnit(emptyRate) };
    const terms = STORED_STUDY_TERMS.write(current ? { ...current, maxWait: current.maxWait ?? maxWait } : usual);
    const name = `Study of ${formatsFor(alliance).day(today())}`;
    const { id } = await tx.study.create({ data: { name, terms, withMembers }, select: { id: true } });
    await addFirms(tx, id, lists);
    await studyAgain(tx, id);
    return log({ name, firms: lists.map((list) => list.name) }, id);
  });
}

export async function addStudyLists(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  // One firm's list may name its subcontractors as carriers.
  const { withMembers } = await findStudy(db(), actor, input.studyId);
  const isFirst = (await db().studyFirm.count({ where: { studyId: String(input.studyId) } })) === 0;
  const lists = await givenLists(input, isFirst && !withMembers);
  if (lists.length === 0) throw invalidField("lists", "Choose a file first.");
  await write(actor, "study.changed", input, async (tx, log) => {
    const { id, name } = await findStudy(tx, actor, input.studyId);
    await addFirms(tx, id, lists);
    await studyAgain(tx, id);
    return log({
      name,
      change: `Added the lists of ${listOf(
        lists.map((list) => list.name),
        MAX_STUDY_FIRMS,
      )}`,
    });
  });
}

/** Returns the token of a link through which that firm can send its list once. An earlier link of the firm ends. */
export async function askFirmForList(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin");
  const firm = parse({ name: text("The firm's name", 100) }, input);
  const token = newToken();
  await write(actor, "study.changed", input, async (tx, log) => {
    const { id, name } = await findStudy(tx, actor, input.studyId);
    const [firmId] = await addFirms(tx, id, [firm]);
    const linkExpires = toDate(addDays(today(), LINK_DAYS + 1));
    await tx.studyFirm.updateMany({ where: { id: firmId }, data: { tokenHash: sha256(token), linkExpires } });
    return log({ name, change: `Asked ${firm.name} for its list` });
  });
  return token;
}

/** Changes a firm's name, its stated cost or how its list is read, as far as the form has them, or with `remove` drops it. */
export async function changeStudyFirm(actor: Actor, input: Input): Promise<void> {
  await write(actor, "study.changed", input, async (tx, log) => {
    const study = await findStudy(tx, actor, input.studyId);
    const where = { id: parse({ firmId: id() }, input).firmId, studyId: study.id };
    const firm = await tx.studyFirm.findFirst({ where, omit: { file: true } });
    if (!firm) throw notFound("firm");
    const cost = optional(money("What it spends", (await getAlliance(tx)).currencyDigits));
    const { remove, ...own } = parse(
      { remove: flag(), name: text("Name", 100), statedCost: cost },
      { name: firm.name, ...input },
    );
    if (await tx.studyFirm.count({ where: { studyId: study.id, name: own.name, id: { not: firm.id } } }))
      throw invalidField("name", `Another firm is called ${own.name}.`);
    const before = STORED_IMPORT_SETTINGS.read(firm.settings);
    const columns = fieldsOf("shipments", {}).flatMap(({ name }) =>
      `column-${name}` in input
        ? [[name, parse({ column: optional(text("The column")) }, { column: input[`column-${name}`] }).column]]
        : [],
    );
    const settings = {
      ...before,
      ...readAnswers(input),
      mapping: { ...before.mapping, ...Object.fromEntries(columns) },
    };
    const data = { ...own, statedCost: "statedCost" in input ? own.statedCost : undefined };
    await (remove
      ? tx.studyFirm.deleteMany({ where })
      : tx.studyFirm.updateMany({ where, data: { ...data, settings: STORED_IMPORT_SETTINGS.write(settings) } }));
    await studyAgain(tx, study.id);
    return log({ name: study.name, change: `${remove ? "Removed" : "Changed"} ${firm.name}` });
  });
}
