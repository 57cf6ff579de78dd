"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { count } from "@/lib/format";
import { deleteContract } from "@/lib/server/contracts/delete-contract";
import { importContracts } from "@/lib/server/contracts/import-contracts";
import { saveContract } from "@/lib/server/contracts/save-contract";

export async function saveContractAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await saveContract(actor, input);
    return { message: "Lane saved." };
  });
}

export async function deleteContractAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await deleteContract(actor, input);
    return { message: "Lane removed." };
  });
}

export async function importContractsAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    const { added, updated } = await importContracts(actor, input);
    return { message: `${count(added, "lane")} added, ${updated} updated.` };
  });
}
