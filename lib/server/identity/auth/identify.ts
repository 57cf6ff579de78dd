import { sha256 } from "@/lib/base/digest";
import type { Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";
import type { Session, User } from "@/lib/server/generated/client";
import { type Confirmation, confirmationOf } from "./confirmation";
import { idleSince } from "./sessions";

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

type SessionRow = Pick<User, "id" | "name" | "email" | "role" | "carrierId" | "passwordHash" | "ssoTellsTime"> &
  Pick<Session, "awaitsCode" | "seenAt" | "provedAt"> & { hasTwoStep: boolean; needsTwoStep: boolean };

/** `isActivity` is false for what a page fetches by itself, which must not keep an idle session open. */
export async function identifySession(sessionId: string, isActivity = true): Promise<Visit | null> {
  // Every page asks, and Prisma would make four queries of it.
  const [session] = await db().$queryRaw<SessionRow[]>`
    SELECT u.id, u.name, u.email, u.role::text, u."carrierId", u."passwordHash", u."ssoTellsTime",
      s."awaitsCode", s."seenAt", s."provedAt",
      EXISTS (SELECT FROM "TwoStep" WHERE "userId" = u.id) AS "hasTwoStep",
      EXISTS (SELECT FROM "Alliance" WHERE "requiresTwoStep") AS "needsTwoStep"
    FROM "Session" s JOIN "User" u ON u.id = s."userId"
    WHERE s.id = ${sessionId} AND s."expiresAt" > ${new Date()} AND s."seenAt" > ${idleSince()} AND u."disabledAt" IS NULL`;
  if (!session) return null;
  if (session.awaitsCode) return { stage: "code" };
  if (isActivity && isOld(session.seenAt))
    await db().session.updateMany({ where: { id: sessionId }, data: { seenAt: new Date() } });
  const { email, provedAt, hasTwoStep, needsTwoStep } = session;
  const ways = { email, confirmation: confirmationOf({ ...session, twoStep: hasTwoStep ? {} : null }), hasTwoStep };
  return {
    stage: needsTwoStep && !hasTwoStep ? "enrol" : "in",
    actor: { ...toActor(session), sessionId, provedAt },
    ways,
  };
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
