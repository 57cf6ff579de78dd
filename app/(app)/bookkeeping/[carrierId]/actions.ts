"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { saveAccounting } from "@/lib/server/network/carriers/save-accounting";
import { saveBank } from "@/lib/server/network/carriers/save-bank";
import { saveLegal } from "@/lib/server/network/carriers/save-legal";

export async function saveBankAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await saveBank(actor, input);
    return { message: "Bank details saved." };
  });
}

export async function saveAccountingAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await saveAccounting(actor, input);
    return { message: "Account mapping saved." };
  });
}

export async function saveLegalAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await saveLegal(actor, input);
    return { message: "Legal details saved." };
  });
}
