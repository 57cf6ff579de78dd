import { type Actor, requireRole } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { countOf, applyWhole } from "@/lib/server/core/change-set";
import { db } from "@/lib/server/core/db";
import { type Input, parse, flag } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { rangeOf } from "@/lib/server/network/carriers/membership";
import { readWholeFile } from "@/lib/server/network/places/read-whole-file";
import { findOpenOrders } from "./edit-orders";
import { prepareOrders } from "./prepare-orders";

/** Takes one carrier's file whole. Its orders are added or updated by reference, and with `replaceAll` the others go. */
export async function importOrders(
  actor: Actor,
  input: Input,
): Promise<Record<"added" | "changed" | "removed", number>> {
  requireRole(actor, "admin", "manager", "staff");
  const { replaceAll } = parse({ replaceAll: flag() }, input);
  const { period, carrier } = await findOpenOrders(db(), actor, input);
  const { file, rows } = await readWholeFile(actor, input, "file", "orders", {
    ownCarrier: carrier.code,
    period: rangeOf(period),
    currencyDigits: (await getAlliance()).currencyDigits,
  });

  return write(actor, "order.uploaded", input, async (tx, log) => {
    const slot = await findOpenOrders(tx, actor, input);
    const prepared = await prepareOrders(tx, slot, {
      orders: rows,
      remove: replaceAll ? "others" : [],
      byAdmin: actor.role === "admin",
    });
    const [added, changed, removed] = (["added", "changed", "removed"] as const).map((effect) =>
      countOf(prepared.changes, effect),
    );
    const edits = await applyWhole(prepared, file.name);
    return log({ period, carriers: [carrier.code], file, edits }, { added, changed, removed });
  });
}
