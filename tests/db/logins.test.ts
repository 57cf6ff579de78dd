import { expect, it } from "vitest";
import { createAlliance } from "@/lib/server/alliance/create-alliance";
import { isSetupLink, issueSetupLink } from "@/lib/server/alliance/setup-link";
import { changePassword } from "@/lib/server/auth/change-password";
import { createToken } from "@/lib/server/auth/create-token";
import { identifySession, identifyToken } from "@/lib/server/auth/identify";
import { logIn } from "@/lib/server/auth/log-in";
import { redeemLink } from "@/lib/server/auth/redeem-link";
import { startDemo } from "@/lib/server/demo/load-demo";
import { inviteUser } from "@/lib/server/users/invite-user";
import { issueUserLink } from "@/lib/server/users/issue-user-link";
import { updateUser } from "@/lib/server/users/update-user";
import { addUser, PASSWORD, refusal, setUpAlliance, sql, withFreshDatabase } from "./support";

withFreshDatabase();

async function setUp() {
  const alliance = await setUpAlliance(["A", "B"]);
  const manager = await addUser(alliance.admin, "manager", alliance.ids.A);
  await redeemLink({ token: manager.token, password: PASSWORD });
  return { ...alliance, manager, session: await logIn(manager.email.toUpperCase(), PASSWORD, "home") };
}

it("guards the first run with the newest link alone, once", async () => {
  const [old, current] = [await issueSetupLink(), await issueSetupLink()];
  expect([await isSetupLink(old), await isSetupLink(current), await isSetupLink(undefined)]).toEqual([
    false,
    true,
    false,
  ]);
  expect(await refusal(() => createAlliance({ token: old }))).toContain("This link");
  await setUpAlliance([]);
  expect(await issueSetupLink()).toBeNull();
  expect(await refusal(startDemo)).toContain("This database belongs to Test");
});

it("takes an invitation once, in time, and only with a long password", async () => {
  const { admin, manager } = await setUp();
  expect(await refusal(() => redeemLink({ token: manager.token, password: PASSWORD }))).toContain("has been used");
  const { token } = await addUser(admin, "auditor");
  expect(await refusal(() => redeemLink({ token, password: "short" }))).toContain("at least 12 characters");
  await sql(`UPDATE "AccessLink" SET "expiresAt" = now() - interval '1 second'`);
  expect(await refusal(() => redeemLink({ token, password: PASSWORD }))).toContain("has expired");
});

it("answers a wrong password and an unknown email alike", async () => {
  const { manager } = await setUp();
  expect(await refusal(() => logIn(manager.email, "wrong", "home"))).toBe(
    await refusal(() => logIn("no@example.com", "wrong", "home")),
  );
});

it("throttles guesses, parallel ones too, without locking out other addresses", async () => {
  const { manager } = await setUp();
  const guesses = await Promise.allSettled(Array.from({ length: 12 }, () => logIn(manager.email, "wrong", "away")));
  expect(guesses.filter(({ reason }) => reason.code === "unauthenticated")).toHaveLength(5);
  expect(await refusal(() => logIn(manager.email, PASSWORD, "away"))).toContain("Too many wrong passwords");
  expect(await identifySession(await logIn(manager.email, PASSWORD, "home"))).toMatchObject({ role: "manager" });
  await sql(`UPDATE "LoginThrottle" SET "resetsAt" = now() - interval '1 second'`);
  expect(await identifySession(await logIn(manager.email, PASSWORD, "away"))).toMatchObject({ role: "manager" });
});

it("ends a disabled user's sessions and tokens for good", async () => {
  const { admin, manager, session } = await setUp();
  const token = await createToken(manager.email);
  const user = { userId: manager.userId, name: "M", role: "manager" };
  expect(await identifyToken(token)).toMatchObject({ userId: manager.userId });
  await updateUser(admin, { ...user, disabled: "on" });
  expect(await refusal(() => logIn(manager.email, PASSWORD, "home"))).toContain("wrong");
  await updateUser(admin, user);
  expect([await identifySession(session), await identifyToken(token)]).toEqual([null, null]);
});

it("ends sessions at their time, at a reset, and elsewhere at a password change", async () => {
  const { admin, manager, session } = await setUp();
  const other = await logIn(manager.email, PASSWORD, "phone");
  const actor = await identifySession(session);
  expect(await refusal(() => changePassword(actor, { current: "wrong", password: "a new long password" }))).toContain(
    "current password is wrong",
  );
  await changePassword(actor, { current: PASSWORD, password: "a new long password" });
  expect([await identifySession(session), await identifySession(other)]).toEqual([actor, null]);

  await redeemLink({ token: await issueUserLink(admin, { userId: manager.userId }), password: PASSWORD });
  expect(await identifySession(session)).toBeNull();
  const last = await logIn(manager.email, PASSWORD, "home");
  await sql(`UPDATE "Session" SET "expiresAt" = now() - interval '1 second'`);
  expect(await identifySession(last)).toBeNull();
});

it("gives a manager no way up", async () => {
  const { admin, manager, ids } = await setUp();
  const person = { name: "X", email: "x@example.com" };
  expect(await refusal(() => inviteUser(manager, { ...person, role: "auditor" }))).toContain("does not allow");
  expect(await refusal(() => inviteUser(manager, { ...person, role: "staff", carrierId: ids.B }))).toContain(
    "does not exist",
  );
  expect(await refusal(() => issueUserLink(manager, { userId: admin.userId }))).toContain("does not exist");
  const staff = await addUser(manager, "staff");
  expect(await refusal(() => updateUser(manager, { userId: staff.userId, name: "X", role: "admin" }))).toContain(
    "Role must be one of",
  );
});

it("always keeps an admin", async () => {
  const { admin } = await setUp();
  const second = await addUser(admin, "admin");
  const disable = (actor, target) =>
    updateUser(actor, { userId: target.userId, name: "X", role: "admin", disabled: "on" });
  expect(await refusal(() => disable(admin, admin))).toContain("your own login");
  await disable(admin, second);
  expect(await refusal(() => disable(second, admin))).toContain("at least one admin");
});
