"use server";

import { attempt, loggedOut } from "@/app/_lib/act";
import { currentVisit } from "@/app/_lib/session";
import type { ActionResult } from "@/components/form/result";
import type { Actor } from "@/lib/server/core/access";
import { requestMailedCode } from "@/lib/server/identity/auth/confirmation";
import { enrolTwoStep, offerTwoStep, type Offer } from "@/lib/server/identity/auth/two-step/enrol";

/** These actions are all that is open to a user who must still set two-step login up. */
async function enrolling(): Promise<Actor> {
  const visit = await currentVisit();
  if (!visit || visit.stage === "code") throw loggedOut();
  return visit.actor;
}

export async function offerTwoStepAction(form: FormData): Promise<ActionResult<Offer>> {
  return attempt(form, async () => ({ data: offerTwoStep(await enrolling()) }));
}

export async function enrolTwoStepAction(form: FormData): Promise<ActionResult<string[]>> {
  return attempt(form, async (input) => ({ data: await enrolTwoStep(await enrolling(), input) }));
}

export async function requestMailedCodeAction(form: FormData): Promise<ActionResult> {
  return attempt(form, async () => {
    await requestMailedCode(await enrolling());
    return { message: "A code is on its way. It works for ten minutes." };
  });
}
