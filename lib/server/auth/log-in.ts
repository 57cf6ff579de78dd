import { AppError } from "@/lib/errors";
import { db } from "../db";
import { verifyPassword } from "./secrets";
import { throttled } from "./throttle";

export const SESSION_SECONDS = 12 * 60 * 60;

/** Opens a session and returns its id. */
export async function logIn(typedEmail: string, password: string, address: string): Promise<string> {
  const email = typedEmail.trim().toLowerCase().replaceAll("\0", "").slice(0, 254);
  const user = await db().user.findUnique({ where: { email, disabledAt: null } });
  const isRight = await throttled(email, address, () => verifyPassword(user?.passwordHash, password.slice(0, 201)));
  if (!user || !isRight) throw new AppError("unauthenticated", "The email or the password is wrong.");
  const expiresAt = new Date(Date.now() + SESSION_SECONDS * 1000);
  return (await db().session.create({ data: { userId: user.id, expiresAt } })).id;
}
