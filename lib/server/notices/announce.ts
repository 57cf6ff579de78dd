import { toDay } from "@/lib/dates";
import { formatsFor, type Formats } from "@/lib/format";
import { getAlliance } from "../alliance/get-alliance";
import type { Tx } from "../db";
import type { Period, Prisma } from "../generated/client";
import { addJobs } from "../runs/queue";
import { isMailOn } from "./mail";

export const ADMINS: Prisma.UserWhereInput = { role: "admin" };

export interface Announcement {
  /** Names the event. A user hears of each key once. */
  key: string;
  /** Holds no amounts, since it is emailed too. `when` names the period. */
  title: (when: string, formats: Formats) => string;
  path: string;
}

/** Gives these users a notice in the app and, where email is set up, queues it for sending. */
export async function announce(
  tx: Tx,
  to: Prisma.UserWhereInput,
  period: Period | null,
  { key, title, path }: Announcement,
): Promise<void> {
  const users = await tx.user.findMany({
    where: { ...to, disabledAt: null, notices: { none: { key } } },
    select: { id: true },
  });
  if (users.length === 0) return;
  const formats = formatsFor(await getAlliance(tx));
  const when = period ? formats.period({ startsOn: toDay(period.startsOn), endsOn: toDay(period.endsOn) }) : "";
  const data = users.map(({ id }) => ({ userId: id, key, title: title(when, formats), path }));
  const notices = await tx.notice.createManyAndReturn({ data, select: { id: true } });
  if (isMailOn())
    await addJobs(
      tx,
      "email_notice",
      notices.map(({ id }) => id),
    );
}
