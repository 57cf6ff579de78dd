"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { markRead } from "@/lib/server/core/notifications/mark-read";

export async function markReadAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await markRead(actor, input);
    return {};
  });
}
