"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { openPeriod } from "@/lib/server/periods/open-period";

export async function openPeriodAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    return { message: "Period opened.", redirect: `/periods/${await openPeriod(actor, input)}` };
  });
}
