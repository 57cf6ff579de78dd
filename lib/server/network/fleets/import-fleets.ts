import { type Actor, requireRole, ownCarrierId } from "@/lib/server/core/access";
import { applyWhole } from "@/lib/server/core/change-set";
import { db } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { readWholeFile } from "../places/read-whole-file";
import { prepareFleets } from "./prepare-fleets";

/** Replaces the fleets of each carrier in the file, and returns how many it holds. */
export async function importFleets(actor: Actor, input: Input): Promise<number> {
  requireRole(actor, "admin", "manager", "staff");
  const codes = (await db().carrier.findMany({ where: { id: ownCarrierId(actor) } })).map(({ code }) => code);
  const scope = actor.carrierId ? { ownCarrier: codes[0] } : { carriers: new Set(codes) };
  const { file, rows } = await readWholeFile(actor, input, "file", "fleets", scope);

  return write(actor, "fleet.uploaded", input, async (tx, log) => {
    const prepared = await prepareFleets(tx, rows, { byAdmin: actor.role === "admin" });
    return log({ file, edits: await applyWhole(prepared, file.name) }, rows.length);
  });
}
