import { once } from "node:events";
import { connect, createServer } from "node:net";
import { SMTPServer } from "smtp-server";
import { afterEach, expect, it, vi } from "vitest";
import { startJobRunner } from "@/lib/runtime/job-runner";
import { db } from "@/lib/server/core/db";
import { isOutage } from "@/lib/server/core/jobs/outage";
import { emailNotification } from "@/lib/server/core/notifications/email-notification";
import { sendMail } from "@/lib/server/core/notifications/mail";
import { redeemLink } from "@/lib/server/identity/auth/redeem-link";
import { requestReset } from "@/lib/server/identity/auth/request-reset";
import { returnReport } from "@/lib/server/periods/reports/return-report";
import { fingerprint } from "../support/fingerprint";
import { startMailServer } from "../support/mail-server";
import { addUser, paperAlliance, PASSWORD, refusal, sql, withFreshDatabase, withManager } from "./support";

withFreshDatabase();
afterEach(() => vi.unstubAllEnvs());

async function listenForMail(server, address = (port) => `smtp://127.0.0.1:${port}`) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  vi.stubEnv("SMTP_URL", address(server.address().port));
  vi.stubEnv("SMTP_FROM", "laneshare@example.com");
  vi.stubEnv("LANESHARE_URL", "https://laneshare.example.com");
}

const MAIL = { id: "1", to: "a@example.com", subject: "Hello", lead: "Hello.", path: "/" };

async function startBusyServer() {
  const mail = await startMailServer({ busyFor: 1 });
  for (const setting of Object.entries({ ...mail.env, LANESHARE_URL: "https://laneshare.example.com" }))
    vi.stubEnv(...setting);
  return mail;
}

it("emails invitations, resets and notifications, retrying a failure and repeating nothing", async () => {
  const { admin, ids, periodId } = await paperAlliance();
  const mail = await startBusyServer();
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

it("keeps the calendar while the mail server is silent, and hands the mail back when it stops", async () => {
  const { admin, ids } = await paperAlliance();
  const callers = [];
  const server = createServer((socket) => callers.push(socket.on("error", () => {})));
  await listenForMail(server, (port) => `smtp://127.0.0.1:${port}?greetingTimeout=600000`);
  for (let count = 0; count < 4; count++) await addUser(admin, "staff", ids.A);
  const jobs = (name) => sql(`SELECT locked_at FROM graphile_worker.jobs WHERE task_identifier = '${name}'`);
  const worker = await startJobRunner(process.env.DATABASE_URL, 1);
  try {
    await expect.poll(() => callers.length, { timeout: 60_000 }).toBe(2);
    await sql("SELECT graphile_worker.add_job('keep_schedule')::text");
    await expect.poll(() => jobs("keep_schedule"), { timeout: 60_000 }).toEqual([]);
  } finally {
    await worker.stop();
    server.close();
  }
  expect(await jobs("email_link")).toEqual(Array(4).fill({ locked_at: null }));
});

it("takes no failure of mail, or of any other socket, for an outage of the database", async () => {
  await paperAlliance();
  for (const [answer, code] of [
    [() => {}, "ETIMEDOUT"],
    [(socket) => socket.resetAndDestroy(), "ESOCKET"],
    [(socket) => socket.end("421 Connection terminated\r\n"), "EPROTOCOL"],
  ]) {
    const server = createServer((socket) => answer(socket.on("error", () => {})));
    await listenForMail(
      server,
      (port) => `smtp://127.0.0.1:${port}?greetingTimeout=${code === "ETIMEDOUT" ? 50 : 60_000}`,
    );
    const error = await sendMail(MAIL).catch((thrown) => thrown);
    expect([error.code, isOutage(error)]).toEqual([code, false]);
    const { port } = server.address();
    server.close();
    const [refused] = await once(connect(port, "127.0.0.1"), "error");
    expect([refused.code, isOutage(refused)]).toEqual(["ECONNREFUSED", false]);
  }
});

it.each(["smtps", "smtp"])("logs in over TLS with %s, and refuses a certificate it cannot trust", async (scheme) => {
  await paperAlliance();
  const logins = [];
  const server = new SMTPServer({
    secure: scheme === "smtps",
    disableReverseLookup: true,
    onAuth({ username, password }, { secure }, done) {
      logins.push([username, password, secure]);
      done(null, { user: username });
    },
  }).on("error", () => {});
  await listenForMail(server.server, (port) => `${scheme}://me:p%2Fw@127.0.0.1:${port}`);
  await expect(sendMail(MAIL)).rejects.toThrow("certificate");
  vi.stubEnv("SMTP_URL", `${process.env.SMTP_URL}?tls.rejectUnauthorized=false`);
  await sendMail(MAIL);
  await new Promise((closed) => server.close(closed));
  expect(logins).toEqual([["me", "p/w", true]]);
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
