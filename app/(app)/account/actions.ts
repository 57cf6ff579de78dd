"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { changePassword } from "@/lib/server/auth/change-password";

export async function changePasswordAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await changePassword(actor, input);
    return { message: "Your password is changed, and your other sessions are logged out." };
  });
}
