"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { saveInvoicing } from "@/lib/server/identity/alliance/save-invoicing";
import { updateAlliance } from "@/lib/server/identity/alliance/update-alliance";

export async function updateAllianceAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await updateAlliance(actor, input);
    return { message: "Settings saved." };
  });
}

export async function saveInvoicingAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await saveInvoicing(actor, input);
    return { message: "Invoicing saved." };
  });
}
