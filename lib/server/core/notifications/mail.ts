import { Socket } from "node:net";
// Installed under another name, because next-auth insists that a package called nodemailer be version 7, which has
// known holes. It would use it only for logins by email, which LaneShare does not offer.
import { createTransport } from "nodemailer-10";
import { oneStop } from "@/lib/base/errors";
import { getAlliance } from "../alliance/get-alliance";

export function isMailOn(): boolean {
  return Boolean(process.env.SMTP_URL);
}

interface Mail {
  /** The same for every attempt, so that a mail system can drop a second copy. */
  id: string;
  to: string;
  subject: string;
  lead: string;
  path: string;
}

/**
 * Plain text with a link, and never a figure: email is no private place. It throws when the job should be retried,
 * as it does when `hangUp` cuts off a server that keeps it waiting.
 */
export async function sendMail({ id, to, subject, lead, path }: Mail, hangUp?: AbortSignal): Promise<void> {
  const { SMTP_URL, SMTP_FROM, LANESHARE_URL } = process.env;
  if (!SMTP_URL || !LANESHARE_URL) throw new Error("A worker needs SMTP_URL and LANESHARE_URL to send email");
  const { name } = await getAlliance();
  const url = new URL(path, LANESHARE_URL);
  hangUp?.throwIfAborted();
  const socket = new Socket().on("error", () => {});
  const cutOff = (): void => void socket.destroy(new Error("The worker is stopping"));
  const transport = createTransport({ url: SMTP_URL, socket });
  hangUp?.addEventListener("abort", cutOff);
  try {
    await transport.sendMail({
      from: SMTP_FROM,
      to,
      subject,
      messageId: `<${id}@${url.hostname}>`,
      text: `${lead}\n\n${url.href}\n\n${oneStop(`Sent by LaneShare for ${name}.`)}\n`,
    });
  } finally {
    hangUp?.removeEventListener("abort", cutOff);
    transport.close();
    // A server that has hung never closes its end.
    socket.destroy();
  }
}
