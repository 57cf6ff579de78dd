"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { deleteFleet } from "@/lib/server/network/fleets/delete-fleet";
import { importFleets } from "@/lib/server/network/fleets/import-fleets";
import { saveFleet } from "@/lib/server/network/fleets/save-fleet";
import { count } from "@/lib/text/format";

export async function saveFleetAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await saveFleet(actor, { ...input, inOwnUnit: true });
    return { message: "Fleet saved." };
  });
}

export async function deleteFleetAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await deleteFleet(actor, input);
    return { message: "Fleet removed." };
  });
}

export async function importFleetsAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => ({ message: `${count(await importFleets(actor, input), "fleet")} saved.` }));
}
