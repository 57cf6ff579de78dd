"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { recordPayment } from "@/lib/server/books/payments/record-payment";

export async function recordPaymentAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await recordPayment(actor, input);
    return { message: input.undo ? "The record is taken back." : "Payment recorded." };
  });
}
