import { createTransport } from "nodemailer";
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

/** Plain text with a link, and never a figure: email is no private place. It throws when the job should be retried. */
export async function sendMail({ id, to, subject, lead, path }: Mail): Promise<void> {
  const { SMTP_URL, SMTP_FROM, LANESHARE_URL } = process.env;
  if (!SMTP_URL || !LANESHARE_URL) throw new Error("A worker needs SMTP_URL and LANESHARE_URL to send email");
  const { name } = await getAlliance();
  const url = new URL(path, LANESHARE_URL);
  await createTransport(SMTP_URL).sendMail({
    from: SMTP_FROM,
    to,
    subject,
    messageId: `<${id}@${url.hostname}>`,
    text: `${lead}\n\n${url.href}\n\nSent by LaneShare for ${name}.\n`,
  });
}
