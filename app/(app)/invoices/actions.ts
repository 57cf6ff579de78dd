"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { saveTaxRule, deleteTaxRule } from "@/lib/server/books/invoices/tax-rules";

export async function saveTaxRuleAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await saveTaxRule(actor, input);
    return { message: "Tax rule saved." };
  });
}

export async function deleteTaxRuleAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await deleteTaxRule(actor, input);
    return { message: "Tax rule removed." };
  });
}
