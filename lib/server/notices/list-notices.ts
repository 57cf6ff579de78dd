import type { Actor } from "../access";
import { db } from "../db";
import type { Input } from "../fields";
import type { Notice } from "../generated/client";
import { pageWindow, type Page } from "../paging";

export async function listNotices(actor: Actor, input: Input): Promise<Page<Notice>> {
  const where = { userId: actor.userId };
  const total = await db().notice.count({ where });
  const { page, ...window } = pageWindow(input, total);
  return { total, page, rows: await db().notice.findMany({ where, orderBy: { id: "desc" }, ...window }) };
}

export function countUnread(actor: Actor): Promise<number> {
  return db().notice.count({ where: { userId: actor.userId, readAt: null } });
}
