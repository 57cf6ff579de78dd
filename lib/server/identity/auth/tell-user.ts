import { randomUUID } from "node:crypto";
import type { Tx } from "@/lib/server/core/db";
import { announce } from "@/lib/server/core/notifications/announce";

/** A user hears of every change to its ways in, so that it notices one that it did not make. */
export function tellUser(tx: Tx, id: string, title: string, path = "/account"): Promise<void> {
  return announce(tx, { id }, null, { key: `login ${randomUUID()}`, title: () => title, path });
}
