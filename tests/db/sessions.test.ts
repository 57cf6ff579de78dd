import { expect, it } from "vitest";
import { transact } from "@/lib/server/core/write";
import { updateAlliance } from "@/lib/server/identity/alliance/update-alliance";
import { changePassword } from "@/lib/server/identity/auth/change-password";
import { endOwnSessions, logOutUsers } from "@/lib/server/identity/auth/end-sessions";
import { getLogin } from "@/lib/server/identity/auth/get-login";
import { identifySession, identifyToken } from "@/lib/server/identity/auth/identify";
import { logIn } from "@/lib/server/identity/auth/log-in";
import { redeemLink } from "@/lib/server/identity/auth/redeem-link";
import { hashPassword } from "@/lib/server/identity/auth/secrets";
import { openSession } from "@/lib/server/identity/auth/sessions";
import { logInWithSso } from "@/lib/server/identity/auth/single-sign-on";
import { enrolTwoStep, offerTwoStep } from "@/lib/server/identity/auth/two-step/enrol";
import { renewRecoveryCodes } from "@/lib/server/identity/auth/two-step/renew-recovery-codes";
import { resetTwoStep } from "@/lib/server/identity/auth/two-step/reset-two-step";
import { turnOffTwoStep } from "@/lib/server/identity/auth/two-step/turn-off-two-step";
import { createToken, createTokenFor } from "@/lib/server/identity/tokens/create-token";
import { listTokens } from "@/lib/server/identity/tokens/list-tokens";
import { revokeToken } from "@/lib/server/identity/tokens/revoke-token";
import { inviteUser } from "@/lib/server/identity/users/invite-user";
import { issueUserLink } from "@/lib/server/identity/users/issue-user-link";
import { updateUser } from "@/lib/server/identity/users/update-user";
import { saveBank } from "@/lib/server/network/carriers/save-bank";
import {
  addUser,
  HOME,
  notificationsOf,
  PASSWORD,
  refusal,
  sql,
  stale,
  withFreshDatabase,
  withManager,
} from "./support";

withFreshDatabase();

const BANK = { holder: "A", iban: "DE89370400440532013000" };
const PAYMENTS = { section: "payments", paymentRoute: "clearing", paymentDays: "14" };

it("ends a session after 30 idle minutes, which only the user's own requests put off", async () => {
  const { session } = await withManager();
  const wait = (minutes) => sql(`UPDATE "Session" SET "seenAt" = "seenAt" - interval '${minutes} minutes'`);
  for (const isActivity of [true, true, false]) {
    await wait(29);
    expect(await identifySession(session, isActivity)).toMatchObject({ stage: "in" });
  }
  await wait(2);
  expect(await identifySession(session)).toBeNull();
});

it("lists a user's own sessions, ends them, and keeps twenty at most", async () => {
  const { admin, manager, session } = await withManager();
  const userAgent = "Mozilla/5.0 (Linux; Android 14) AppleWebKit/537.36 Chrome/120.0 Mobile Safari/537.36";
  const phone = await logIn(manager.email, PASSWORD, { address: "192.0.2.1", userAgent });
  const admins = await logIn(admin.email, PASSWORD, HOME);
  const listed = async () => (await getLogin(manager)).sessions;
  expect(await listed()).toMatchObject([
    { id: phone, device: "Chrome on Android", address: "192.0.2.1" },
    { id: session },
  ]);
  expect(await refusal(() => endOwnSessions(manager, { sessionId: admins }))).toContain("does not exist");
  await endOwnSessions(manager, { sessionId: phone });
  expect(await listed()).toMatchObject([{ id: session }]);

  const open = (hasGivenCode) =>
    openSession({ userId: manager.userId, rests: {}, provedAt: null, bySso: false, hasGivenCode }, HOME);
  await sql(`INSERT INTO "TwoStep" VALUES ('${manager.userId}', 'secret', 0)`);
  for (let more = 0; more < 21; more++) await open(false);
  expect(await listed()).toMatchObject([{ id: session }]);
  for (let more = 0; more < 21; more++) await open(true);
  expect([(await listed()).length, await identifySession(session)]).toEqual([20, null]);
  await logOutUsers({ ...admin, sessionId: admins }, {});
  expect(await sql(`SELECT id FROM "Session"`)).toEqual([{ id: admins }]);
});

it("wants a fresh login for bank details and for every new way in, which no token has", async () => {
  const { admin, manager, ids } = await withManager();
  const { userId } = manager;
  for (const actor of [stale(admin), await identifyToken(await createTokenFor(admin.email))]) {
    for (const attempt of [
      () => saveBank(actor, { carrierId: ids.A, ...BANK }),
      () => updateAlliance(actor, { ...PAYMENTS, ...BANK }),
      () => updateAlliance(actor, { section: "logins" }),
      () => createToken(actor, { name: "X", access: "read" }),
      () => inviteUser(actor, { name: "X", email: "x@example.com", role: "admin" }),
      () => issueUserLink(actor, { userId }),
      () => updateUser(actor, { userId, name: "X", role: "staff" }),
      () => resetTwoStep(actor, { userId }),
      async () => offerTwoStep(actor),
      () => enrolTwoStep(actor, {}),
      () => renewRecoveryCodes(actor),
      () => turnOffTwoStep(actor),
      () => endOwnSessions(actor, {}),
    ]) {
      expect(await refusal(attempt), String(attempt)).toContain("needs a fresh login");
    }
  }
});

it("tells the admin and the carrier's managers of every change of bank details", async () => {
  const { admin, manager, ids } = await withManager();
  await saveBank(manager, { carrierId: ids.A, ...BANK });
  await updateAlliance(admin, { ...PAYMENTS, ...BANK });
  await updateAlliance(stale(admin), { ...PAYMENTS, ...BANK, paymentDays: "30" });
  await updateAlliance(admin, PAYMENTS);
  const [ofCarrier, ofClearing] = [
    "manager changed the bank details of Carrier A",
    "Admin changed the bank details of the clearing account",
  ];
  expect([await notificationsOf(admin), await notificationsOf(manager)]).toEqual([
    [ofCarrier, ofClearing, ofClearing],
    [ofCarrier],
  ]);
});

it("keeps a token's hash alone, until it is revoked or its time is up", async () => {
  const { admin, manager, ids } = await withManager();
  const [staff, rival] = [await addUser(admin, "staff", ids.A), await addUser(admin, "manager", ids.B)];
  const ofManager = await createToken({ ...manager, requestKey: "key" }, { name: "Books", access: "read", days: "30" });
  const ofStaff = await createToken(staff, { name: "Planning", access: "write" });
  for (const table of ["ApiToken", "AuditEntry", "Receipt"])
    expect(JSON.stringify(await sql(`SELECT * FROM "${table}"`))).not.toContain(ofManager.slice(3));
  const names = async (actor) => (await listTokens(actor)).map(({ name }) => name).join();
  expect(await Promise.all([admin, manager, staff, rival].map(names))).toEqual([
    "Planning,Books",
    "Planning,Books",
    "Planning",
    "",
  ]);

  const [planning, books] = await listTokens(admin);
  expect(await refusal(() => revokeToken(staff, { tokenId: books.id }))).toContain("does not exist");
  expect([await identifyToken(ofManager), await identifyToken(ofStaff)]).toMatchObject([
    { isReadOnly: true },
    { isReadOnly: false },
  ]);
  await revokeToken(manager, { tokenId: planning.id });
  expect((await notificationsOf(staff)).at(-1)).toBe("manager revoked an API token of yours");
  await sql(`UPDATE "ApiToken" SET "expiresAt" = "expiresAt" - interval '30 days'`);
  expect([await identifyToken(ofManager), await identifyToken(ofStaff)]).toEqual([null, null]);
});

it("lets single sign-on in for the invited alone, and then by subject and not by email", async () => {
  const { admin, manager, ids } = await withManager();
  const [invited, late] = [await addUser(admin, "staff", ids.A), await addUser(admin, "staff", ids.A)];
  await sql(`UPDATE "AccessLink" SET "expiresAt" = now() - interval '1 second' WHERE "userId" = '${late.userId}'`);
  const claims = { iss: "issuer", sub: "1", email: invited.email.toUpperCase(), email_verified: true };
  const refused = async (changes) =>
    expect(await refusal(() => logInWithSso({ ...claims, ...changes }, HOME))).toContain("no login here");
  for (const email_verified of [false, undefined])
    expect(await refusal(() => logInWithSso({ ...claims, email_verified }, HOME))).toContain("did not vouch");
  for (const email of ["stranger@example.com", late.email]) await refused({ email });

  const actorOf = async (changes) => (await identifySession(await logInWithSso({ ...claims, ...changes }, HOME))).actor;
  expect(await actorOf({})).toMatchObject({ userId: invited.userId, provedAt: expect.any(Date) });
  expect(await actorOf({})).toMatchObject({ userId: invited.userId, provedAt: null });
  const hoursAgo = (hours) => Math.floor(Date.now() / 1000) - hours * 3600;
  expect(await refusal(() => logInWithSso({ ...claims, auth_time: hoursAgo(13) }, HOME))).toContain("too old");
  const auth_time = hoursAgo(11);
  expect(await actorOf({ email: admin.email, auth_time })).toMatchObject({
    userId: invited.userId,
    provedAt: new Date(auth_time * 1000),
  });
  for (const changes of [{ sub: "2" }, { iss: "another" }]) await refused(changes);
  expect(await refusal(() => issueUserLink(manager, { userId: invited.userId }))).toContain("does not allow");
  await updateUser(admin, { userId: invited.userId, name: "X", role: "staff", disabled: "on" });
  await refused({});
});

it("lets neither a login nor a write that was under way outlive a reset", async () => {
  const { admin, manager } = await withManager();
  const byToken = await identifyToken(await createTokenFor(manager.email));
  let login;
  await transact(async (tx) => {
    login = logIn(manager.email, PASSWORD, HOME).catch(({ message }) => message);
    await expect
      .poll(
        () => sql("SELECT 1 FROM pg_stat_activity WHERE wait_event = 'advisory' AND datname = current_database()"),
        { timeout: 30_000 },
      )
      .toHaveLength(1);
    await tx.user.update({ where: { id: manager.userId }, data: { passwordHash: await hashPassword("another") } });
  });
  expect(await login).toContain("has just been changed");

  const token = await issueUserLink(admin, { userId: manager.userId });
  await changePassword(manager, { current: "another", password: PASSWORD });
  await redeemLink({ token, password: PASSWORD });
  expect(await refusal(() => changePassword(manager, { current: PASSWORD, password: PASSWORD }))).toContain(
    "just ended",
  );
  expect(await refusal(() => updateUser(byToken, { userId: manager.userId, name: "X", role: "manager" }))).toContain(
    "just ended",
  );
});
