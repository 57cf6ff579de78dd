import { db } from "../db";
import { sendMail } from "./mail";

/** A worker's job. */
export async function emailNotification(id: string, hangUp?: AbortSignal): Promise<void> {
  const notification = await db().notification.findUnique({
    where: { id, emailedAt: null, user: { disabledAt: null } },
    include: { user: true },
  });
  if (!notification) return;
  await sendMail(
    {
      id,
      to: notification.user.email,
      subject: notification.title,
      lead: `${notification.title}.`,
      path: notification.path,
    },
    hangUp,
  );
  await db().notification.update({ where: { id }, data: { emailedAt: new Date() } });
}
