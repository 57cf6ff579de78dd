"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { startPlan } from "@/lib/server/plans/start-plan";

export async function startPlanAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await startPlan(actor, input);
    return {};
  });
}
