"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { releasePlan } from "@/lib/server/periods/plans/release-plan";
import { startPlan } from "@/lib/server/periods/plans/start-plan";

export async function startPlanAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await startPlan(actor, input);
    return {};
  });
}

export async function releasePlanAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await releasePlan(actor, input);
    return { message: "Each member can now see its round trips." };
  });
}
