"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { deleteContract } from "@/lib/server/network/contracts/delete-contract";
import { importContracts } from "@/lib/server/network/contracts/import-contracts";
import { saveContract } from "@/lib/server/network/contracts/save-contract";
import { count } from "@/lib/text/format";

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
