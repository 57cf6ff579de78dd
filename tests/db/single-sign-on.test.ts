import { afterEach, expect, it, vi } from "vitest";
import { db } from "@/lib/server/core/db";
import { log } from "@/lib/server/core/log";
import { emailCode, requestMailedCode } from "@/lib/server/identity/auth/confirmation";
import { identifySession } from "@/lib/server/identity/auth/identify";
import { logInAgain, logInWithCode } from "@/lib/server/identity/auth/log-in";
import { logInWithSso } from "@/lib/server/identity/auth/single-sign-on";
import { enrolTwoStep, offerTwoStep } from "@/lib/server/identity/auth/two-step/enrol";
import { updateUser } from "@/lib/server/identity/users/update-user";
import { codeFor } from "../support/authenticator";
import { startMailServer } from "../support/mail-server";
import { addUser, HOME, refusal, setUpAlliance, sql, withFreshDatabase } from "./support";

withFreshDatabase();
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

async function withInvited() {
  const { admin } = await setUpAlliance([]);
  const user = await addUser(admin, "auditor");
  return { admin, user, claims: { iss: "issuer", sub: "1", email: user.email, email_verified: true } };
}

const confirm = (sessionId, code) => logInAgain("", code, { ...HOME, sessionId });

it("logs why a sign-on was refused, without the address", async () => {
  const { admin, user, claims } = await withInvited();
  const late = await addUser(admin, "auditor");
  await sql(`UPDATE "AccessLink" SET "expiresAt" = now() - interval '1 second' WHERE "userId" = '${late.userId}'`);
  await logInWithSso(claims, HOME);
  await updateUser(admin, { userId: user.userId, name: "X", role: "auditor", disabled: "on" });
  await logInWithSso({ ...claims, sub: "admin", email: admin.email }, HOME);
  const warn = vi.spyOn(log, "warn");
  for (const [changes, reason, userId] of [
    [{ email: undefined }, "no_email"],
    [{ email_verified: "false" }, "email_not_verified"],
    [{ email: "stranger@example.com" }, "not_invited"],
    [{ email: late.email }, "invitation_expired", late.userId],
    [{ email: admin.email }, "linked_to_another", admin.userId],
    [{ sub: "1" }, "disabled", user.userId],
    [{ auth_time: 1 }, "login_too_old"],
  ]) {
    await refusal(() => logInWithSso({ ...claims, sub: "2", ...changes }, HOME));
    expect(warn.mock.lastCall[0]).toEqual({ reason, userId, issuer: "issuer", advice: expect.any(String) });
  }
  expect(JSON.stringify(warn.mock.calls)).not.toContain("@");
});

it("confirms by email, and then by the app alone, a user whose provider tells no time", async () => {
  const { user, claims } = await withInvited();
  expect(offerTwoStep((await identifySession(await logInWithSso(claims, HOME))).actor).secret).toHaveLength(32);
  const [mine, other] = [await logInWithSso(claims, HOME), await logInWithSso(claims, HOME)];
  const { actor, ways } = await identifySession(mine);
  expect([actor.provedAt, ways.confirmation]).toEqual([null, "reset"]);
  expect(await refusal(() => requestMailedCode(actor))).toContain("not confirmed by email");
  await expect(confirm(mine, "")).rejects.toThrow("cannot be confirmed here");

  const mail = await startMailServer();
  for (const setting of Object.entries({ ...mail.env, LANESHARE_URL: "https://laneshare.example.com" }))
    vi.stubEnv(...setting);
  const mailed = async () => {
    await emailCode(mine);
    expect(mail.inbox.at(-1).to).toBe(user.email);
    return /Your code is (\d{8})/.exec(mail.inbox.at(-1).body)[1];
  };
  const expired = await mailed();
  await sql(`UPDATE "Session" SET "mailedAt" = now() - interval '11 minutes'`);
  await expect(confirm(mine, expired)).rejects.toThrow("wrong or has expired");
  const code = await mailed();
  await mail.close();
  await expect(confirm(other, code)).rejects.toThrow("wrong or has expired");
  await expect(confirm(mine, "")).rejects.toThrow("wrong or has expired");
  for (let asked = 0; asked < 5; asked++) await requestMailedCode(actor);
  await expect(requestMailedCode(actor)).rejects.toThrow("Too many codes");

  const { expiresAt } = await db().session.findUniqueOrThrow({ where: { id: mine } });
  const fresh = await confirm(mine, code);
  expect(await db().session.findUnique({ where: { id: fresh } })).toMatchObject({ expiresAt, bySso: true });
  await expect(confirm(mine, code)).rejects.toThrow("logged out");
  await expect(confirm(fresh, code)).rejects.toThrow("wrong or has expired");

  const enrolling = (await identifySession(fresh)).actor;
  const { secret } = offerTwoStep(enrolling);
  const [recoveryCode] = await enrolTwoStep(enrolling, { secret, code: codeFor(secret) });
  const next = await logInWithCode(recoveryCode, { ...HOME, sessionId: await logInWithSso(claims, HOME) });
  const later = await identifySession(next);
  expect([later.actor.provedAt, later.ways.confirmation]).toEqual([null, "app"]);
  expect(await refusal(() => requestMailedCode(later.actor))).toContain("not confirmed by email");
  expect((await identifySession(await confirm(next, codeFor(secret, 1)))).actor.provedAt).toBeInstanceOf(Date);
});

it("offers no code to a user whose provider has ever told the time", async () => {
  const { claims } = await withInvited();
  vi.stubEnv("SMTP_URL", "smtp://mail.example.com");
  await logInWithSso({ ...claims, auth_time: Math.floor(Date.now() / 1000) }, HOME);
  const sessionId = await logInWithSso(claims, HOME);
  const { actor, ways } = await identifySession(sessionId);
  expect(ways.confirmation).toBe("provider");
  expect(await refusal(() => requestMailedCode(actor))).toContain("not confirmed by email");
  expect(await refusal(() => confirm(sessionId, ""))).toContain("cannot be confirmed here");
});
