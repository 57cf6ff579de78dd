import { once } from "node:events";
import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";
import { afterEach, expect, it, vi } from "vitest";
import { startJobRunner } from "@/lib/runtime/job-runner";
import { db } from "@/lib/server/core/db";
import { emailNotification } from "@/lib/server/core/notifications/email-notification";
import { redeemLink } from "@/lib/server/identity/auth/redeem-link";
import { requestReset } from "@/lib/server/identity/auth/request-reset";
import { returnReport } from "@/lib/server/periods/reports/return-report";
import { fingerprint } from "../support/fingerprint";
import { addUser, paperAlliance, PASSWORD, refusal, sql, withFreshDatabase, withManager } from "./support";

withFreshDatabase();
afterEach(() => vi.unstubAllEnvs());

/** A local mail server that turns its first message away, as a busy one does. */
async function startMailServer() {
  const inbox = [];
  let refused = 0;
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    async onData(stream, { envelope }, done) {
      const body = (await text(stream)).replaceAll("=\r\n", "");
      if (refused++ === 0) return done(Object.assign(new Error("Busy"), { responseCode: 451 }));
      inbox.push({ to: envelope.rcptTo[0].address, subject: /^Subject: (.*)/m.exec(body)[1], body });
      done();
    },
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  vi.stubEnv("SMTP_URL", `smtp://127.0.0.1:${server.server.address().port}`);
  vi.stubEnv("SMTP_FROM", "laneshare@example.com");
  vi.stubEnv("LANESHARE_URL", "https://laneshare.example.com");
  return { inbox, close: () => new Promise((closed) => server.close(closed)) };
}

it("emails invitations, resets and notifications, retrying a failure and repeating nothing", async () => {
  const { admin, ids, periodId } = await paperAlliance();
  const mail = await startMailServer();
  const manager = await addUser(admin, "manager", ids.A);
  const worker = await startJobRunner(process.env.DATABASE_URL, 1);
  const subjects = () => mail.inbox.filter(({ to }) => to === manager.email).map(({ subject }) => subject);
  const arrives = (subject) => expect.poll(subjects, { timeout: 60_000 }).toContain(subject);
  try {
    await arrives("Your login for Test");
    expect(mail.inbox.find(({ to }) => to === manager.email).body).toContain(
      `https://laneshare.example.com/link/${manager.token}`,
    );
    await redeemLink({ token: manager.token, password: PASSWORD });

    for (const email of [manager.email, manager.email, "unknown@example.com"]) await requestReset({ email }, "home");
    await arrives("Reset your LaneShare password");
    await returnReport(admin, { periodId, carrierId: ids.A, reason: "Your 20,000 is too high" });
    await arrives("Your report for March 2026 was returned for changes");
    await expect
      .poll(() => sql("SELECT id FROM graphile_worker.jobs WHERE task_identifier LIKE 'email%'"), { timeout: 60_000 })
      .toEqual([]);

    for (const { id } of await db().notification.findMany()) await emailNotification(id);
    expect(subjects()).toHaveLength(3);
    expect(mail.inbox.map(({ body }) => body).join()).not.toMatch(/20,000|unknown@/);
  } finally {
    await worker.stop();
    await mail.close();
  }
});

it("does the same work for a reset whether or not the address has a login, ten times at most", async () => {
  vi.stubEnv("SMTP_URL", "smtp://mail.invalid");
  const { manager } = await withManager();
  const before = await fingerprint(sql);
  for (let round = 0; round < 5; round++)
    for (const email of [manager.email, "unknown@example.com"]) await requestReset({ email }, "away");
  expect(await fingerprint(sql)).toEqual(before);
  expect(await sql("SELECT id FROM graphile_worker.jobs WHERE task_identifier = 'email_reset'")).toHaveLength(10);
  expect(await refusal(() => requestReset({ email: manager.email }, "away"))).toContain("Too many");
});
