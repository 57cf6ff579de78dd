import { OVERSEERS } from "@/lib/base/roles";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { matching, pageWindow, type Page } from "@/lib/server/core/paging";
import type { TerminalOption } from "../terminals/list-terminals";

export interface DistanceView {
  from: TerminalOption;
  to: TerminalOption;
  km: number;
  minutes: number | null;
}

/** For overseers only: which links have a listed distance hints at who runs where. */
export async function listDistances(actor: Actor, input: Input): Promise<Page<DistanceView>> {
  requireRole(actor, ...OVERSEERS);
  const end = { OR: [{ code: matching(input) }, { name: matching(input) }] };
  const where = { OR: [{ from: end }, { to: end }] };
  const total = await db().distance.count({ where });
  const { page, ...window } = pageWindow(input, total);
  const named = { select: { code: true, name: true } };
  const rows = await db().distance.findMany({
    where,
    select: { from: named, to: named, km: true, minutes: true },
    orderBy: [{ origin: "asc" }, { destination: "asc" }],
    ...window,
  });
  return { total, page, rows };
}
