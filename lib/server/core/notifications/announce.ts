import { toDay } from "@/lib/base/dates";
import type { Period, Prisma } from "@/lib/server/generated/client";
import { formatsFor, type Formats } from "@/lib/text/format";
import { getAlliance } from "../alliance/get-alliance";
import type { Tx } from "../db";
import { addJobs } from "../jobs/queue";
import { isMailOn } from "./mail";

export const ADMINS: Prisma.UserWhereInput = { role: "admin" };

export interface Announcement {
  /** Names the event. A user hears of each key once. */
  key: string;
  /** Holds no amounts, since it is emailed too. `when` names the period. */
  title: (when: string, formats: Formats) => string;
  path: string;
}

/** Gives these users a notification in the app and, where email is set up, queues it for sending. */
export async function announce(
  tx: Tx,
  to: Prisma.UserWhereInput,
  period: Period | null,
  { key, title, path }: Announcement,
): Promise<void> {
  const users = await tx.user.findMany({
    where: { ...to, disabledAt: null, notifications: { none: { key } } },
    select: { id: true },
  });
  if (users.length === 0) return;
  const formats = formatsFor(await getAlliance(tx));
  const when = period ? formats.period({ startsOn: toDay(period.startsOn), endsOn: toDay(period.endsOn) }) : "";
  const data = users.map(({ id }) => ({ userId: id, key, title: title(when, formats), path }));
  const notifications = await tx.notification.createManyAndReturn({ data, select: { id: true } });
  if (isMailOn())
    await addJobs(
      tx,
      "email_notice",
      notifications.map(({ id }) => id),
    );
}
