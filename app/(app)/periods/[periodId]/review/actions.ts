"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { finaliseSettlement } from "@/lib/server/books/settlements/finalise-settlement";
import { publishSettlement } from "@/lib/server/books/settlements/publish-settlement";

export async function publishSettlementAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await publishSettlement(actor, input);
    return { message: "Published. Each member can now see its statement." };
  });
}

export async function finaliseSettlementAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await finaliseSettlement(actor, input);
    return { message: "The period is final." };
  });
}
