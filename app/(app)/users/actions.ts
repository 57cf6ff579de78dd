"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { inviteUser } from "@/lib/server/users/invite-user";
import { issueUserLink } from "@/lib/server/users/issue-user-link";
import { updateUser } from "@/lib/server/users/update-user";

export async function inviteUserAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    return {
      link: `/link/${await inviteUser(actor, input)}`,
      message: "Send this link to the new user. It works once, for seven days, and is shown only now.",
    };
  });
}

export async function issueUserLinkAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    return {
      link: `/link/${await issueUserLink(actor, input)}`,
      message: "Send this link to the user. It works once, and is shown only now.",
    };
  });
}

export async function updateUserAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await updateUser(actor, input);
    return { message: "User saved." };
  });
}
