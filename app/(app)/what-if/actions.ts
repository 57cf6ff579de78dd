"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { createScenario } from "@/lib/server/workflows/scenarios/create-scenario";
import { deleteScenario } from "@/lib/server/workflows/scenarios/delete-scenario";
import { rerunScenario } from "@/lib/server/workflows/scenarios/rerun-scenario";

export async function createScenarioAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    return { redirect: `/what-if/${await createScenario(actor, input)}` };
  });
}

export async function rerunScenarioAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await rerunScenario(actor, input);
    return {};
  });
}

export async function deleteScenarioAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await deleteScenario(actor, input);
    return { message: "What-if removed.", redirect: "/what-if" };
  });
}
