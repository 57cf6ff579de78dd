"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { adoptStudy } from "@/lib/server/workflows/studies/adopt-study";
import { changeStudy, deleteStudy } from "@/lib/server/workflows/studies/change-study";
import { startStudy, addStudyLists, askFirmForList, changeStudyFirm } from "@/lib/server/workflows/studies/study-firms";
import { count } from "@/lib/text/format";
import { studyPath, SEND_LIST_PATH, STUDIES_PATH } from "@/lib/web/paths";

export async function startStudyAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => ({
    redirect: studyPath(await startStudy(actor, { ...input, lists: form.getAll("lists") })),
  }));
}

export async function addStudyListsAction(form: FormData): Promise<ActionResult> {
  return act(form, (actor, input) => addStudyLists(actor, { ...input, lists: form.getAll("lists") }).then(() => ({})));
}

export async function askFirmAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => ({
    message: "Send this link to the firm. It works once, for two weeks.",
    link: SEND_LIST_PATH + (await askFirmForList(actor, input)),
  }));
}

export async function changeStudyFirmAction(form: FormData): Promise<ActionResult> {
  return act(form, (actor, input) => changeStudyFirm(actor, input).then(() => ({})));
}

export async function changeStudyAction(form: FormData): Promise<ActionResult> {
  return act(form, (actor, input) => changeStudy(actor, input).then(() => ({})));
}

export async function adoptStudyAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    const { carriers, contracts } = await adoptStudy(actor, input);
    return { message: `Added ${count(carriers, "carrier")} with ${count(contracts, "contract lane")}.`, redirect: "/" };
  });
}

export async function deleteStudyAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await deleteStudy(actor, input);
    return { message: "Study removed, with its lists.", redirect: STUDIES_PATH };
  });
}
