"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { bookStatement } from "@/lib/server/books/payments/book-statement";
import { markSent } from "@/lib/server/books/payments/mark-sent";
import { type StatementPreview, previewStatement } from "@/lib/server/books/payments/preview-statement";
import { recordPayment } from "@/lib/server/books/payments/record-payment";
import { setOffPayments } from "@/lib/server/books/payments/set-off";
import { count } from "@/lib/text/format";

export async function recordPaymentAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await recordPayment(actor, input);
    return { message: input.undo ? "The record is taken back." : "Payment recorded." };
  });
}

export async function markSentAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await markSent(actor, input);
    return { message: input.undo ? "Marked as not sent." : "Marked as sent." };
  });
}

export async function setOffAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await setOffPayments(actor, input);
    return { message: "The amounts are set off." };
  });
}

/** Reads a statement, and with `confirm` books it. */
export async function bankStatementAction(form: FormData): Promise<ActionResult<StatementPreview>> {
  return act(form, async (actor, input) => {
    if (!input.confirm) return { data: await previewStatement(actor, input) };
    return { message: `${count(await bookStatement(actor, input), "transfer")} booked.`, redirect: "/payments" };
  });
}
