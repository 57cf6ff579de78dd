"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { deleteTerms } from "@/lib/server/network/terms/delete-terms";
import { saveTerms } from "@/lib/server/network/terms/save-terms";

export async function saveTermsAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await saveTerms(actor, input);
    return { message: "Terms saved." };
  });
}

export async function deleteTermsAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await deleteTerms(actor, input);
    return { message: "Terms removed." };
  });
}
