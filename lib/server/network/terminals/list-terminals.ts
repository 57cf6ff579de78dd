import { OVERSEERS, ROLES } from "@/lib/base/roles";
import { findMisplaced } from "@/lib/network/misplaced";
import type { TerminalKind } from "@/lib/network/types";
import { ownCarrierId, requireRole, type Actor } from "@/lib/server/core/access";
import { db, type Tx } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { matching, pageWindow, type Page } from "@/lib/server/core/paging";
import type { Prisma } from "@/lib/server/generated/client";
import { knownTo } from "./visibility";

export interface TerminalOption {
  code: string;
  name: string;
}

export interface TerminalView extends TerminalOption {
  latitude: number | null;
  longitude: number | null;
  kind: TerminalKind;
  isCommon: boolean;
  owners: { id: string; code: string; name: string }[];
}

/** A switch point serves its owner alone, so to a rival it is a plain terminal. */
export async function findTerminals(
  tx: Tx,
  actor: Actor,
  query: Pick<Prisma.TerminalFindManyArgs, "where" | "skip" | "take">,
): Promise<TerminalView[]> {
  const include = { owners: { select: { id: true, code: true, name: true }, orderBy: { code: "asc" as const } } };
  const terminals = await tx.terminal.findMany({ ...query, include, orderBy: { code: "asc" } });
  const own = ownCarrierId(actor);
  const isPrivate = ({ kind, owners }: TerminalView): boolean =>
    own !== undefined && (kind === "switch" || kind === "terminal") && !owners.some(({ id }) => id === own);
  return terminals.map((one) => (isPrivate(one) ? { ...one, kind: "terminal", owners: [] } : one));
}

export async function listTerminals(actor: Actor, input: Input): Promise<Page<TerminalView>> {
  requireRole(actor, ...ROLES);
  const where = { AND: knownTo(ownCarrierId(actor)), OR: [{ code: matching(input) }, { name: matching(input) }] };
  const total = await db().terminal.count({ where });
  const { page, ...window } = pageWindow(input, total);
  return { total, page, rows: await findTerminals(db(), actor, { where, ...window }) };
}

export async function listTerminalOptions(actor: Actor): Promise<TerminalOption[]> {
  requireRole(actor, ...ROLES);
  return db().terminal.findMany({
    where: knownTo(ownCarrierId(actor)),
    select: { code: true, name: true },
    orderBy: { code: "asc" },
  });
}

/** The codes of the terminals whose coordinates look mistyped. */
export async function listMisplaced(actor: Actor): Promise<string[]> {
  requireRole(actor, ...OVERSEERS);
  const terminals = await db().terminal.findMany({ orderBy: { code: "asc" } });
  return findMisplaced(terminals.map((terminal) => ({ ...terminal, owners: [] }))).map(({ code }) => code);
}
