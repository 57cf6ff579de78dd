import { sha256 } from "@/lib/base/digest";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { db, type Tx } from "@/lib/server/core/db";
import { addJobs } from "@/lib/server/core/jobs/queue";
import { isMailOn, sendMail } from "@/lib/server/core/notifications/mail";
import { findLink, issueLink } from "./links";

/** Issues a one-time link and, where email is set up, queues it. Its token then waits in the queue until sent. */
export async function sendLink(tx: Tx, purpose: "invitation" | "reset", userId: string): Promise<string> {
  const token = await issueLink(tx, purpose, userId);
  if (isMailOn()) await addJobs(tx, "email_link", [token]);
  return token;
}

/** A worker's job. A link that was used or replaced meanwhile is not sent. */
export async function emailLink(token: string, hangUp?: AbortSignal): Promise<void> {
  const link = await findLink(db(), token, ["invitation", "reset"]);
  if (!link?.user) return;
  const { name } = await getAlliance();
  const [subject, lead] =
    link.purpose === "invitation"
      ? [
          `Your login for ${name}`,
          `You are invited to LaneShare, where ${name} shares its savings. Choose a password within seven days:`,
        ]
      : [
          "Reset your LaneShare password",
          "Choose a new password within 24 hours. If you did not ask for this, you can ignore it.",
        ];
  await sendMail({ id: sha256(`mail ${token}`), to: link.user.email, subject, lead, path: `/link/${token}` }, hangUp);
}
