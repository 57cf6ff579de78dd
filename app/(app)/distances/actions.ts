"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { deleteDistance } from "@/lib/server/network/distances/delete-distance";
import { importDistances } from "@/lib/server/network/distances/import-distances";
import { saveDistance } from "@/lib/server/network/distances/save-distance";
import { count } from "@/lib/text/format";

export async function saveDistanceAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await saveDistance(actor, input);
    return { message: "Distance saved." };
  });
}

export async function deleteDistanceAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await deleteDistance(actor, input);
    return { message: "Distance removed." };
  });
}

export async function importDistancesAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    return { message: `${count(await importDistances(actor, input), "distance")} saved.` };
  });
}
