"use server";

import { act } from "@/app/_lib/act";
import type { ActionResult } from "@/components/form/result";
import { saveOrder, deleteOrder } from "@/lib/server/periods/orders/edit-orders";
import { importOrders } from "@/lib/server/periods/orders/import-orders";
import { count } from "@/lib/text/format";

export async function saveOrderAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await saveOrder(actor, input);
    return { message: "Order saved." };
  });
}

export async function deleteOrderAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    await deleteOrder(actor, input);
    return { message: "Order removed." };
  });
}

export async function importOrdersAction(form: FormData): Promise<ActionResult> {
  return act(form, async (actor, input) => {
    const { added, changed, removed } = await importOrders(actor, input);
    return { message: `${count(added, "order")} added, ${changed} changed, ${removed} removed.` };
  });
}
