"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { importPostcodes } from "@/lib/server/network/places/postcodes";
import { deleteTerminal } from "@/lib/server/network/terminals/delete-terminal";
import { importTerminals } from "@/lib/server/network/terminals/import-terminals";
import { saveTerminal } from "@/lib/server/network/terminals/save-terminal";
import { count } from "@/lib/text/format";

export async function saveTerminalAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await saveTerminal(actor, input);
    return { message: "Terminal saved." };
  });
}

export async function deleteTerminalAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await deleteTerminal(actor, input);
    return { message: "Terminal removed." };
  });
}

export async function importTerminalsAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    return { message: `${count(await importTerminals(actor, input), "terminal")} saved.` };
  });
}

export async function importPostcodesAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => ({
    message: `${count(await importPostcodes(actor, input), "postcode")} loaded.`,
  }));
}
