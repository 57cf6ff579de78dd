import { sha256 } from "@/lib/digest";
import { getAlliance } from "../alliance/get-alliance";
import { findLink, issueLink } from "../auth/links";
import { db, type Tx } from "../db";
import { addJobs } from "../runs/queue";
import { isMailOn, sendMail } from "./mail";

/** Issues a one-time link and, where email is set up, queues it. Its token then waits in the queue until sent. */
export async function sendLink(tx: Tx, purpose: "invitation" | "reset", userId: string): Promise<string> {
  const token = await issueLink(tx, purpose, userId);
  if (isMailOn()) await addJobs(tx, "email_link", [token]);
  return token;
}

/** A worker's job. A link that was used or replaced meanwhile is not sent. */
export async function emailLink(token: string): Promise<void> {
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
  await sendMail({ id: sha256(`mail ${token}`), to: link.user.email, subject, lead, path: `/link/${token}` });
}
