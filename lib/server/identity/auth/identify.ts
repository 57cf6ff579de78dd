import { sha256 } from "@/lib/base/digest";
import type { Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";
import type { User } from "@/lib/server/generated/client";
import { type Confirmation, confirmationOf } from "./confirmation";
import { alive } from "./sessions";

// Read afresh on each request, so that a logout, a new role or a disabled account takes effect at once.

/** A session's or token's last use is noted only this often, which spares most requests a write. */
const NOTE_MS = 60_000;

const isOld = (date: Date | null): boolean => !date || Date.now() - date.getTime() > NOTE_MS;

export function toActor({
  id,
  name,
  email,
  role,
  carrierId,
}: Pick<User, "id" | "name" | "email" | "role" | "carrierId">): Actor {
  return { userId: id, name, email, role, carrierId };
}

/** What the user must give to make its login fresh again. */
export interface LoginWays {
  email: string;
  confirmation: Confirmation;
  hasTwoStep: boolean;
}

/** How far a session has come. Short of `in` it may do only that one thing: give a code, or set up two-step login. */
export type Visit = { stage: "code" } | { stage: "enrol" | "in"; actor: Actor; ways: LoginWays };

/** `isActivity` is false for what a page fetches by itself, which must not keep an idle session open. */
export async function identifySession(sessionId: string, isActivity = true): Promise<Visit | null> {
  const session = await db().session.findFirst({
    where: { id: sessionId, ...alive(), user: { disabledAt: null } },
    include: { user: { include: { twoStep: { select: { userId: true } } } } },
  });
  if (!session) return null;
  if (session.awaitsCode) return { stage: "code" };
  if (isActivity && isOld(session.seenAt))
    await db().session.updateMany({ where: { id: sessionId }, data: { seenAt: new Date() } });
  const { user, provedAt } = session;
  const ways = { email: user.email, confirmation: confirmationOf(user), hasTwoStep: user.twoStep !== null };
  const mustEnrol = !ways.hasTwoStep && (await db().alliance.count({ where: { requiresTwoStep: true } })) > 0;
  return { stage: mustEnrol ? "enrol" : "in", actor: { ...toActor(user), sessionId, provedAt }, ways };
}

export async function identifyToken(text: string): Promise<Actor | null> {
  const token = await db().apiToken.findUnique({
    where: { tokenHash: sha256(text), user: { disabledAt: null } },
    include: { user: true },
  });
  if (!token || (token.expiresAt && token.expiresAt <= new Date())) return null;
  if (isOld(token.usedAt)) await db().apiToken.updateMany({ where: { id: token.id }, data: { usedAt: new Date() } });
  return { ...toActor(token.user), tokenId: token.id, isReadOnly: token.isReadOnly };
}
