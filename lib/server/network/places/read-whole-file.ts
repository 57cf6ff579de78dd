import type { TaskResults, WholeFileTask } from "@/lib/files/import-task";
import type { RowOptions } from "@/lib/files/import/read-rows";
import type { InputFile } from "@/lib/files/read/input";
import type { Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { readOffThread } from "@/lib/server/core/read-off-thread";
import { readUpload, readSettings } from "@/lib/server/core/upload";
import { spotOptionsOf } from "./spot-options";

const HINTS = {
  sheet: "Choose the sheet on the Import page.",
  mapping: "You can also pick the columns on the Import page.",
};

/** Reads a quick upload of orders or fleets, which is taken whole or not at all. Call it outside a write. */
export async function readWholeFile<Kind extends "orders" | "fleets">(
  actor: Actor,
  input: Input,
  field: string,
  kind: Kind,
  given: Omit<RowOptions<Kind>, "spots" | "units" | "timeZone" | "postcodes">,
): Promise<{ file: InputFile; rows: TaskResults[Kind]["rows"] }> {
  const { file } = await readUpload(actor, input, field);
  const options = { ...readSettings(input), ...(await spotOptionsOf(db(), actor.carrierId)), ...given, hints: HINTS };
  const task = { task: kind, file, options } as WholeFileTask<"orders"> | WholeFileTask<"fleets">;
  const { rows, notices } = await readOffThread(task);
  for (const notice of notices) actor.notify?.(notice);
  return { file, rows };
}
