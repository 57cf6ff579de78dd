import { expect, it } from "vitest";
import { createAlliance } from "@/lib/server/identity/alliance/create-alliance";
import { isSetupLink, issueSetupLink } from "@/lib/server/identity/alliance/setup-link";
import { changePassword } from "@/lib/server/identity/auth/change-password";
import { identifySession, identifyToken } from "@/lib/server/identity/auth/identify";
import { logIn } from "@/lib/server/identity/auth/log-in";
import { redeemLink } from "@/lib/server/identity/auth/redeem-link";
import { createTokenFor } from "@/lib/server/identity/tokens/create-token";
import { inviteUser } from "@/lib/server/identity/users/invite-user";
import { issueUserLink } from "@/lib/server/identity/users/issue-user-link";
import { removeUser } from "@/lib/server/identity/users/remove-user";
import { updateUser } from "@/lib/server/identity/users/update-user";
import { startDemo } from "@/lib/server/workflows/demo/load-demo";
import {
  addUser,
  HOME,
  notificationsOf,
  PASSWORD,
  refusal,
  setUpAlliance,
  sql,
  withFreshDatabase,
  withManager,
} from "./support";

withFreshDatabase();

const AWAY = { address: "away" };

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
  const { admin, manager } = await withManager();
  expect(await refusal(() => redeemLink({ token: manager.token, password: PASSWORD }))).toContain("has been used");
  const { token } = await addUser(admin, "auditor");
  expect(await refusal(() => redeemLink({ token, password: "short" }))).toContain("at least 12 characters");
  await sql(`UPDATE "AccessLink" SET "expiresAt" = now() - interval '1 second'`);
  expect(await refusal(() => redeemLink({ token, password: PASSWORD }))).toContain("has expired");
});

it("answers a wrong password and an unknown email alike", async () => {
  const { manager } = await withManager();
  expect(await refusal(() => logIn(manager.email, "wrong", HOME))).toBe(
    await refusal(() => logIn("no@example.com", "wrong", HOME)),
  );
});

it("throttles guesses, parallel ones too, without locking out other addresses", async () => {
  const { manager } = await withManager();
  const guesses = await Promise.allSettled(Array.from({ length: 12 }, () => logIn(manager.email, "wrong", AWAY)));
  expect(guesses.filter(({ reason }) => reason.code === "unauthenticated")).toHaveLength(5);
  expect(await refusal(() => logIn(manager.email, PASSWORD, AWAY))).toContain("Too many wrong passwords");
  expect(await identifySession(await logIn(manager.email, PASSWORD, HOME))).toMatchObject({ stage: "in" });
  await sql(`UPDATE "Throttle" SET "resetsAt" = now() - interval '1 second'`);
  expect(await identifySession(await logIn(manager.email, PASSWORD, AWAY))).toMatchObject({ stage: "in" });
});

it("ends a disabled user's sessions and tokens for good", async () => {
  const { admin, manager, session } = await withManager();
  const token = await createTokenFor(manager.email);
  const user = { userId: manager.userId, name: "M", role: "manager" };
  expect(await identifyToken(token)).toMatchObject({ userId: manager.userId });
  await updateUser(admin, { ...user, disabled: "on" });
  expect(await refusal(() => logIn(manager.email, PASSWORD, HOME))).toContain("wrong");
  await updateUser(admin, user);
  expect([await identifySession(session), await identifyToken(token)]).toEqual([null, null]);
});

it("ends sessions at their time, at a reset, and elsewhere at a password change", async () => {
  const { admin, manager, session } = await withManager();
  const other = await logIn(manager.email, PASSWORD, AWAY);
  const { actor } = await identifySession(session);
  expect(await refusal(() => changePassword(actor, { current: "wrong", password: "a new long password" }))).toContain(
    "current password is wrong",
  );
  await changePassword(actor, { current: PASSWORD, password: "a new long password" });
  expect([await identifySession(session), await identifySession(other)]).toMatchObject([{ actor }, null]);

  await redeemLink({ token: await issueUserLink(admin, { userId: manager.userId }), password: PASSWORD });
  expect(await identifySession(session)).toBeNull();
  const last = await logIn(manager.email, PASSWORD, HOME);
  await sql(`UPDATE "Session" SET "expiresAt" = now() - interval '1 second'`);
  expect(await identifySession(last)).toBeNull();
});

it("gives a manager no way up", async () => {
  const { admin, manager, ids } = await withManager();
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
  const { admin } = await withManager();
  const second = await addUser(admin, "admin");
  const disable = (actor, target) =>
    updateUser(actor, { userId: target.userId, name: "X", role: "admin", disabled: "on" });
  expect(await refusal(() => disable(admin, admin))).toContain("your own login");
  await disable(admin, second);
  expect(await refusal(() => disable(second, admin))).toContain("at least one admin");
});

it("refuses common and guessable passwords wherever one is chosen", async () => {
  const details = {
    allianceName: "Zugspitzfracht",
    currency: "EUR",
    locale: "en-GB",
    name: "A",
    email: "a@example.com",
  };
  const setup = await issueSetupLink();
  expect(await refusal(() => createAlliance({ ...details, token: setup, password: "Zugspitzfracht1!" }))).toContain(
    "easy to guess",
  );
  const { admin, manager } = await withManager();
  const { token, email } = await addUser(admin, "auditor");
  // The last looks random, but is a Russian phrase that turns up in breaches.
  for (const password of [
    "passwordpassword",
    "1qaz2wsx3edc4rfv",
    "LaneShare2026!",
    "ｐａｓｓｗｏｒｄ１２３４",
    email,
    "ytpfdbcbvjcnm",
  ])
    expect(await refusal(() => redeemLink({ token, password })), password).toContain("This password is common");
  expect(await refusal(() => changePassword(manager, { current: PASSWORD, password: "Password1234!" }))).toContain(
    "common",
  );

  const long = "ein Laster fährt über 七 Brücken und hält nirgends an, bis es dunkel wird ";
  await redeemLink({ token, password: long });
  expect(await identifySession(await logIn(email, long, HOME))).toMatchObject({ stage: "in" });
  for (const near of [long.trim(), long.toUpperCase()])
    expect(await refusal(() => logIn(email, near, HOME))).toContain("wrong");
});

it("lets a manager try only three addresses a day that have a login elsewhere, and tells the admin", async () => {
  const { admin, manager } = await withManager();
  const invite = (email) =>
    inviteUser(manager, { name: "X", email, role: "staff" }).catch(
      ({ message, problems }) => problems[0]?.cause ?? message,
    );
  expect(await invite(manager.email)).toContain("cannot be invited");
  for (let round = 0; round < 3; round++) expect(await invite(admin.email)).toContain("cannot be invited");
  expect(await notificationsOf(admin)).toEqual(
    Array(3).fill("manager tried to invite admin@example.com, who has a login outside that carrier"),
  );
  for (const email of [admin.email, "free@example.com"])
    expect(await invite(email)).toBe("Too many refused invitations. Try again in 24 hours.");
});

it("counts the guesses of one IPv6 network together", async () => {
  const { manager } = await withManager();
  for (const address of ["2001:db8::1", "2001:DB8:0:0:1::", "2001:0db8:0:0:a:b:c:d", "2001:db8::5:6:7:8", "2001:db8::"])
    expect(await refusal(() => logIn(manager.email, "wrong", { address }))).toContain("is wrong");
  expect(await refusal(() => logIn(manager.email, PASSWORD, { address: "2001:db8::9" }))).toContain("Too many");
  expect(await logIn(manager.email, PASSWORD, { address: "2001:db8::1:0:0:0:1" })).toBeTypeOf("string");
});

it("frees the address of a disabled login, and of no active one", async () => {
  const { admin, manager, ids } = await withManager();
  const user = { userId: manager.userId, name: "M", role: "manager" };
  await createTokenFor(manager.email);
  expect(await refusal(() => removeUser(admin, user))).toContain("Disable the login");
  await updateUser(admin, { ...user, disabled: "on" });
  await removeUser(admin, user);
  await inviteUser(admin, { ...user, userId: undefined, email: manager.email, carrierId: ids.B });
  expect(await sql(`SELECT "carrierId" FROM "User" WHERE email = '${manager.email}'`)).toEqual([{ carrierId: ids.B }]);
});

it("says so when a form was changed after a try that was saved", async () => {
  const { admin, manager } = await withManager();
  const save = (name) => updateUser({ ...admin, requestKey: "key" }, { userId: manager.userId, name, role: "manager" });
  await save("First");
  expect(await refusal(() => save("First"))).toContain("already done");
  expect(await refusal(() => save("Second"))).toContain("without the changes");
});
