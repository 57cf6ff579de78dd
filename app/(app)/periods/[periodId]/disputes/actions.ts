"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { acceptStatement } from "@/lib/server/books/disputes/accept-statement";
import { answerDispute } from "@/lib/server/books/disputes/answer-dispute";
import { raiseDispute } from "@/lib/server/books/disputes/raise-dispute";

export async function acceptStatementAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await acceptStatement(actor, input);
    return { message: "Statement accepted." };
  });
}

export async function raiseDisputeAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await raiseDispute(actor, input);
    return { message: "Your dispute has gone to the admin." };
  });
}

export async function answerDisputeAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await answerDispute(actor, input);
    return { message: input.close ? "Dispute closed." : "Message sent." };
  });
}
