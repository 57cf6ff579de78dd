"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { changePassword } from "@/lib/server/identity/auth/change-password";
import { endOwnSessions } from "@/lib/server/identity/auth/end-sessions";
import { renewRecoveryCodes } from "@/lib/server/identity/auth/two-step/renew-recovery-codes";
import { turnOffTwoStep } from "@/lib/server/identity/auth/two-step/turn-off-two-step";

export async function changePasswordAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await changePassword(actor, input);
    return { message: "Your password is changed, and your other sessions are logged out." };
  });
}

export async function endOwnSessionsAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await endOwnSessions(actor, input);
    return { message: "Logged out there." };
  });
}

export async function turnOffTwoStepAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor) => {
    await turnOffTwoStep(actor);
    return { message: "Two-step login is off." };
  });
}

export async function renewRecoveryCodesAction(form: FormData): Promise<ActionResult<string[]>> {
  return act(form, async (actor) => ({ data: await renewRecoveryCodes(actor) }));
}
