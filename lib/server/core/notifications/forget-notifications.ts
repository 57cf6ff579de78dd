import type { Tx } from "../db";

/** Removes the notifications that lead to a record which is being removed. */
export async function forgetNotifications(tx: Tx, recordId: string): Promise<void> {
  await tx.notification.deleteMany({ where: { path: { contains: `/${recordId}` } } });
}
