"use server";

import { refresh } from "next/cache";
import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { openPeriod } from "@/lib/server/periods/open-period";

export async function openPeriodAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    const periodId = await openPeriod(actor, input);
    // Going to another page keeps the menu as it is, and the first period on orders adds the fleets to it.
    refresh();
    return { message: "Period opened.", redirect: `/periods/${periodId}` };
  });
}
