import { AppError } from "@/lib/base/errors";
import type { Actor } from "@/lib/server/core/access";
import { db, type Tx } from "@/lib/server/core/db";
import { log } from "@/lib/server/core/log";
import { transact } from "@/lib/server/core/write";
import type { Prisma } from "@/lib/server/generated/client";
import { describeDevice } from "@/lib/web/device";

const MINUTE = 60_000;
const MOST_SESSIONS = 20;
/** The time between the two steps of a login. */
const CODE_MINUTES = 10;

export const idleMinutes = (): number => Number(process.env.LANESHARE_IDLE_MINUTES || 30);
export const sessionHours = (): number => Number(process.env.LANESHARE_SESSION_HOURS || 12);

/** The browser that is logging in. */
export interface Client {
  address: string;
  userAgent?: string;
  /** The session that it holds now, which a new one replaces. */
  sessionId?: string;
}

export interface LoginProof {
  userId: string;
  /** What was checked, such as the password's hash. It must still hold when the session opens. */
  rests: Prisma.UserWhereInput;
  provedAt: Date | null;
  bySso: boolean;
  hasGivenCode: boolean;
  /** For a proof that is no full login, and so must not make the session last longer. */
  endsAt?: Date;
}

/** The sessions that have reached neither timeout. */
export function alive(): Prisma.SessionWhereInput {
  return { expiresAt: { gt: new Date() }, seenAt: { gt: idleSince() } };
}

/** A session that was last used before this has ended. */
export function idleSince(): Date {
  return new Date(Date.now() - idleMinutes() * MINUTE);
}

/**
 * Returns the new session's id. Every step of a login gets a new one, so no earlier cookie gains by it. It takes the
 * write lock, or a login that was under way during a reset would outlive the reset.
 */
export function openSession(
  { userId, rests, provedAt, bySso, hasGivenCode, endsAt }: LoginProof,
  { address, userAgent = "", sessionId = "" }: Client,
): Promise<string> {
  return transact(async (tx) => {
    const user = await tx.user.findFirst({
      where: { id: userId, disabledAt: null, AND: rests },
      select: { twoStep: true },
    });
    if (!user) throw new AppError("unauthenticated", "This login has just been changed. Start again.");
    const awaitsCode = user.twoStep !== null && !hasGivenCode;
    const expiresAt = endsAt ?? new Date(Date.now() + (awaitsCode ? CODE_MINUTES : sessionHours() * 60) * MINUTE);
    const client = { device: describeDevice(userAgent), address: address.slice(0, 60) };
    const { id } = await tx.session.create({ data: { userId, provedAt, bySso, awaitsCode, expiresAt, ...client } });
    await tx.session.deleteMany({ where: { id: sessionId } });
    // Half-finished logins are counted apart, or a stolen password alone could push the real sessions out.
    const surplus = await tx.session.findMany({
      where: { userId, awaitsCode },
      orderBy: { seenAt: "desc" },
      skip: MOST_SESSIONS,
    });
    await tx.session.deleteMany({ where: { id: { in: surplus.map((one) => one.id) } } });
    log.info({ userId, bySso, awaitsCode, address }, "login");
    return id;
  });
}

export async function logOut(sessionId: string): Promise<void> {
  await db().session.deleteMany({ where: { id: sessionId } });
}

export async function endOtherSessions(tx: Tx, { userId, sessionId }: Actor): Promise<void> {
  await tx.session.deleteMany({ where: { userId, id: { not: sessionId } } });
}
