"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { applyImport } from "@/lib/server/workflows/imports/apply-import";
import { createImport } from "@/lib/server/workflows/imports/create-import";
import { discardImport } from "@/lib/server/workflows/imports/discard-import";
import { updateImport } from "@/lib/server/workflows/imports/update-import";

export async function createImportAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    return { redirect: `/imports/${await createImport(actor, input)}` };
  });
}

export async function updateImportAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await updateImport(actor, input);
    return {};
  });
}

export async function applyImportAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await applyImport(actor, input);
    return { message: "Import applied." };
  });
}

export async function discardImportAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await discardImport(actor, input);
    return { message: "Import discarded.", redirect: "/imports" };
  });
}
