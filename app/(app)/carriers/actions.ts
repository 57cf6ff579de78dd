"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { deleteCarrier } from "@/lib/server/network/carriers/delete-carrier";
import { importCarriers } from "@/lib/server/network/carriers/import-carriers";
import { saveCarrier } from "@/lib/server/network/carriers/save-carrier";
import { count } from "@/lib/text/format";

export async function saveCarrierAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await saveCarrier(actor, input);
    return { message: "Carrier saved." };
  });
}

export async function deleteCarrierAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await deleteCarrier(actor, input);
    return { message: "Carrier removed." };
  });
}

export async function importCarriersAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    return { message: `${count(await importCarriers(actor, input), "carrier")} saved.` };
  });
}
