import { db } from "../db";

export async function logOut(sessionId: string): Promise<void> {
  await db().session.deleteMany({ where: { id: sessionId } });
}
