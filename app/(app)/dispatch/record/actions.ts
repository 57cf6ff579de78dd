"use server";

import { act, jsonField } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { makeClaim, decideClaim } from "@/lib/server/periods/record/claims";
import { closeRecord } from "@/lib/server/periods/record/close-record";
import { confirmLoads, objectToLoad, decideLoad } from "@/lib/server/periods/record/confirm-loads";
import { recordTour, importRuns, outsourceLoad } from "@/lib/server/periods/record/record-runs";
import { count } from "@/lib/text/format";
import { RECORD_PATH } from "@/lib/web/paths";

export async function recordTourAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await recordTour(actor, { ...input, loads: jsonField(input.loads) });
    return { message: "Tour recorded.", redirect: RECORD_PATH };
  });
}

export async function importRunsAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => ({
    message: `${count((await importRuns(actor, input)).tours, "tour")} recorded.`,
  }));
}

export async function outsourceLoadAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await outsourceLoad(actor, input);
    return { message: "Recorded as outsourced." };
  });
}

export async function confirmLoadsAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    const { confirmed } = await confirmLoads(actor, { loads: jsonField(input.loads) });
    return { message: `${count(confirmed, "load")} confirmed.` };
  });
}

export async function objectToLoadAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await objectToLoad(actor, input);
    return { message: "Objection sent. The admin decides." };
  });
}

export async function decideLoadAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await decideLoad(actor, input);
    return { message: "Decision saved." };
  });
}

export async function makeClaimAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await makeClaim(actor, input);
    return { message: "Claim sent. The admin decides." };
  });
}

export async function decideClaimAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await decideClaim(actor, input);
    return { message: input.approve ? "Claim approved." : "Claim rejected." };
  });
}

export async function closeRecordAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await closeRecord(actor, input);
    return {
      message: input.reopen ? "The record is open again." : "Record closed. A draft of the settlement follows.",
    };
  });
}
