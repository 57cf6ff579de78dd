import { sha256 } from "@/lib/base/digest";
import { AppError } from "@/lib/base/errors";
import type { Tx } from "@/lib/server/core/db";
import type { LinkPurpose, User } from "@/lib/server/generated/client";
import { newToken } from "./secrets";

const HOURS_VALID: Record<LinkPurpose, number> = { setup: 24, invitation: 7 * 24, reset: 24 };

export interface OpenLink {
  purpose: LinkPurpose;
  user: User | null;
}

/** Returns the link's token. A user has one link at a time, so this voids any earlier one. */
export async function issueLink(tx: Tx, purpose: LinkPurpose, userId: string | null): Promise<string> {
  const token = newToken();
  const expiresAt = new Date(Date.now() + HOURS_VALID[purpose] * 3_600_000);
  await tx.accessLink.deleteMany({ where: { userId } });
  await tx.accessLink.create({ data: { tokenHash: sha256(token), purpose, userId, expiresAt } });
  return token;
}

export async function findLink(tx: Tx, token: unknown, purposes: LinkPurpose[]): Promise<OpenLink | null> {
  const link = await tx.accessLink.findUnique({
    where: { tokenHash: sha256(String(token)), purpose: { in: purposes }, expiresAt: { gt: new Date() } },
    include: { user: true },
  });
  return link?.user?.disabledAt ? null : link;
}

export async function requireLink(tx: Tx, token: unknown, purposes: LinkPurpose[]): Promise<OpenLink> {
  const link = await findLink(tx, token, purposes);
  if (!link) throw new AppError("forbidden", "This link has been used, has expired or was replaced by a newer one.");
  return link;
}

export async function spendLink(tx: Tx, token: unknown, purposes: LinkPurpose[]): Promise<OpenLink> {
  const link = await requireLink(tx, token, purposes);
  await tx.accessLink.delete({ where: { tokenHash: sha256(String(token)) } });
  return link;
}
