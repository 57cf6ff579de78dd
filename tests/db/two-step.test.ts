import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { updateAlliance } from "@/lib/server/identity/alliance/update-alliance";
import { identifySession } from "@/lib/server/identity/auth/identify";
import { logIn, logInAgain, logInWithCode } from "@/lib/server/identity/auth/log-in";
import { redeemLink } from "@/lib/server/identity/auth/redeem-link";
import { rescueAdmin } from "@/lib/server/identity/auth/rescue-admin";
import { logInWithSso } from "@/lib/server/identity/auth/single-sign-on";
import { stepOf } from "@/lib/server/identity/auth/two-step/codes";
import { enrolTwoStep, offerTwoStep } from "@/lib/server/identity/auth/two-step/enrol";
import { renewRecoveryCodes } from "@/lib/server/identity/auth/two-step/renew-recovery-codes";
import { resetTwoStep } from "@/lib/server/identity/auth/two-step/reset-two-step";
import { turnOffTwoStep } from "@/lib/server/identity/auth/two-step/turn-off-two-step";
import { issueUserLink } from "@/lib/server/identity/users/issue-user-link";
import { codeFor } from "../support/authenticator";
import { HOME, notificationsOf, PASSWORD, refusal, sql, withFreshDatabase, withManager } from "./support";

withFreshDatabase();
// The clock stands still, so that no test straddles two steps.
beforeEach(() => vi.useFakeTimers({ toFake: ["Date"] }));
afterEach(() => vi.useRealTimers());

async function enrol(actor) {
  const { secret } = offerTwoStep(actor);
  return { secret, codes: await enrolTwoStep(actor, { secret, code: codeFor(secret, -1) }) };
}

const firstStep = async ({ email }) => ({ ...HOME, sessionId: await logIn(email, PASSWORD, HOME) });
const stageOf = async (sessionId) => (await identifySession(sessionId))?.stage ?? null;

it("agrees with RFC 6238's example, and allows for a clock that is one step out", () => {
  const secret = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";
  vi.setSystemTime(1111111109_000);
  expect([codeFor(secret), stepOf(secret, "081 804")]).toEqual(["081804", 0x23523ec]);
  expect([-2, -1, 1, 2].map((steps) => stepOf(secret, codeFor(secret, steps)))).toEqual([
    null,
    0x23523eb,
    0x23523ed,
    null,
  ]);
  expect(["", "０８１８０４", "08180é"].map((code) => stepOf(secret, code))).toEqual([null, null, null]);
});

it("is turned on only by a right code, ends other sessions, and logs no secret", async () => {
  const { manager, session } = await withManager();
  const other = await logIn(manager.email, PASSWORD, HOME);
  const offer = offerTwoStep(manager);
  expect(await refusal(() => enrolTwoStep(manager, { ...offer, code: codeFor(offer.secret, 5) }))).toContain(
    "not the code",
  );
  const { secret, codes } = await enrol(manager);
  expect([await stageOf(session), await stageOf(other), new Set(codes).size]).toEqual(["in", null, 10]);
  expect(JSON.stringify(await sql(`SELECT * FROM "AuditEntry"`))).not.toContain(secret);
  expect(JSON.stringify(await sql(`SELECT * FROM "TwoStep"`))).not.toContain(codes[0].replaceAll("-", ""));
});

it("opens nothing until the code is given, and takes each code once even in a race", async () => {
  const { manager } = await withManager();
  const { secret, codes } = await enrol(manager);
  const client = await firstStep(manager);
  expect(await identifySession(client.sessionId)).toEqual({ stage: "code" });
  expect(await refusal(() => logInAgain(PASSWORD, codeFor(secret), client))).toContain("logged out");
  expect(await refusal(() => logInWithCode(codeFor(secret, -1), client))).toContain("already used");
  for (const code of [codeFor(secret), codes[3].toLowerCase()]) {
    const clients = [await firstStep(manager), await firstStep(manager)];
    const tries = await Promise.allSettled(clients.map((one) => logInWithCode(code, one)));
    const winner = tries.findIndex(({ status }) => status === "fulfilled");
    expect([
      tries[1 - winner].status,
      await stageOf(tries[winner].value),
      await stageOf(clients[winner].sessionId),
    ]).toEqual(["rejected", "in", null]);
  }
  expect((await notificationsOf(manager)).at(-1)).toBe(
    "A recovery code was used to log in as you. You have 9 codes left",
  );

  const renewed = await renewRecoveryCodes(manager);
  expect(await refusal(() => logInWithCode(codes[0], client))).toContain("is wrong");
  vi.advanceTimersByTime(601_000);
  expect(await refusal(() => logInWithCode(renewed[0], client))).toContain("took too long");
});

it("is not got round by a reset, by single sign-on or by guessing", async () => {
  const { admin, manager } = await withManager();
  const { secret } = await enrol(manager);
  const claims = { iss: "issuer", sub: "1", email: manager.email, email_verified: true };
  const sessionId = await logInWithSso(claims, HOME);
  expect(await stageOf(sessionId)).toBe("code");
  for (let guess = 0; guess < 5; guess++)
    expect(await refusal(() => logInWithCode("x", { ...HOME, sessionId }))).toContain("is wrong");
  await redeemLink({ token: await issueUserLink(admin, { userId: manager.userId }), password: PASSWORD });
  const client = await firstStep(manager);
  expect(await refusal(() => logInWithCode(codeFor(secret), client))).toContain("Too many wrong codes");
});

it("takes both steps to make a login fresh again", async () => {
  const { manager, session } = await withManager();
  const { secret } = await enrol(manager);
  const client = { ...HOME, sessionId: session };
  expect(await refusal(() => logInAgain(PASSWORD, "", client))).toContain("The code is wrong");
  expect(await refusal(() => logInAgain("wrong", codeFor(secret), client))).toContain("The password is wrong");
  expect([await stageOf(await logInAgain(PASSWORD, codeFor(secret), client)), await stageOf(session)]).toEqual([
    "in",
    null,
  ]);
});

it("can be required, reset by the admin, and for an admin by the command line", async () => {
  const { admin, manager, session } = await withManager();
  await updateAlliance(admin, { section: "logins", requiresTwoStep: "on" });
  expect(await stageOf(session)).toBe("enrol");
  await enrol(manager);
  expect(await stageOf(session)).toBe("in");
  expect(await refusal(() => turnOffTwoStep(manager))).toContain("requires two-step login");
  await resetTwoStep(admin, { userId: manager.userId });
  expect([await stageOf(session), await stageOf((await firstStep(manager)).sessionId)]).toEqual([null, "enrol"]);

  await enrol(admin);
  expect(await refusal(() => resetTwoStep(admin, { userId: admin.userId }))).toContain("your account page");
  const token = await rescueAdmin(admin.email);
  expect(await refusal(() => firstStep(admin))).toContain("is wrong");
  await redeemLink({ token, password: PASSWORD });
  expect(await stageOf((await firstStep(admin)).sessionId)).toBe("enrol");
});
