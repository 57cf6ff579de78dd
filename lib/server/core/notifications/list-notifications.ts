import type { Notification } from "@/lib/server/generated/client";
import type { Actor } from "../access";
import { db } from "../db";
import type { Input } from "../fields";
import { pageWindow, type Page } from "../paging";

export async function listNotifications(actor: Actor, input: Input): Promise<Page<Notification>> {
  const where = { userId: actor.userId };
  const total = await db().notification.count({ where });
  const { page, ...window } = pageWindow(input, total);
  return { total, page, rows: await db().notification.findMany({ where, orderBy: { id: "desc" }, ...window }) };
}

export function countUnread(actor: Actor): Promise<number> {
  return db().notification.count({ where: { userId: actor.userId, readAt: null } });
}
