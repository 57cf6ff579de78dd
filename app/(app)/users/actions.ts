"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { isMailOn } from "@/lib/server/notices/mail";
import { inviteUser } from "@/lib/server/users/invite-user";
import { issueUserLink } from "@/lib/server/users/issue-user-link";
import { updateUser } from "@/lib/server/users/update-user";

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
