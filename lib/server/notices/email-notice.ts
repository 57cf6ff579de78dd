import { db } from "../db";
import { sendMail } from "./mail";

/** A worker's job. */
export async function emailNotice(id: string): Promise<void> {
  const notice = await db().notice.findUnique({
    where: { id, emailedAt: null, user: { disabledAt: null } },
    include: { user: true },
  });
  if (!notice) return;
  await sendMail({ id, to: notice.user.email, subject: notice.title, lead: `${notice.title}.`, path: notice.path });
  await db().notice.update({ where: { id }, data: { emailedAt: new Date() } });
}
