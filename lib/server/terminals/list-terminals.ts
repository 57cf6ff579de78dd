import { ROLES } from "@/lib/roles";
import { requireRole, type Actor } from "../access";
import { db } from "../db";
import type { Input } from "../fields";
import { matching, pageWindow, type Page } from "../paging";

export interface TerminalOption {
  code: string;
  name: string;
}

export interface TerminalView extends TerminalOption {
  latitude: number | null;
  longitude: number | null;
}

// The admin keeps the terminals, and all of them are common to the alliance.

export async function listTerminals(actor: Actor, input: Input): Promise<Page<TerminalView>> {
  requireRole(actor, ...ROLES);
  const where = { OR: [{ code: matching(input) }, { name: matching(input) }] };
  const total = await db().terminal.count({ where });
  const { page, ...window } = pageWindow(input, total);
  return { total, page, rows: await db().terminal.findMany({ where, orderBy: { code: "asc" }, ...window }) };
}

export async function listTerminalOptions(actor: Actor): Promise<TerminalOption[]> {
  requireRole(actor, ...ROLES);
  return db().terminal.findMany({ select: { code: true, name: true }, orderBy: { code: "asc" } });
}
