"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { isMailOn } from "@/lib/server/core/notifications/mail";
import { logOutUsers } from "@/lib/server/identity/auth/end-sessions";
import { resetTwoStep } from "@/lib/server/identity/auth/two-step/reset-two-step";
import { inviteUser } from "@/lib/server/identity/users/invite-user";
import { issueUserLink } from "@/lib/server/identity/users/issue-user-link";
import { removeUser } from "@/lib/server/identity/users/remove-user";
import { updateUser } from "@/lib/server/identity/users/update-user";

const delivery = (): string => (isMailOn() ? "This link is being emailed to the user." : "Send this link to the user.");

export async function inviteUserAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    return {
      link: `/link/${await inviteUser(actor, input)}`,
      message: `${delivery()} It works once, for seven days, and is shown only now.`,
    };
  });
}

export async function issueUserLinkAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    return {
      link: `/link/${await issueUserLink(actor, input)}`,
      message: `${delivery()} It works once, and is shown only now.`,
    };
  });
}

export async function updateUserAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await updateUser(actor, input);
    return { message: "User saved." };
  });
}

export async function logOutUsersAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await logOutUsers(actor, input);
    return { message: "The sessions have ended." };
  });
}

export async function resetTwoStepAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await resetTwoStep(actor, input);
    return { message: "Two-step login is reset. The user can log in without a code, and set it up again." };
  });
}

export async function removeUserAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await removeUser(actor, input);
    return { message: "User removed." };
  });
}
