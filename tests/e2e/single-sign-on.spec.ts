import { expect, test } from "@playwright/test";
import { codeFor } from "../support/authenticator";
import { startMailServer } from "../support/mail-server";
import { startApp } from "./support/app";
import { signOn, startIdentityProvider } from "./support/identity-provider";
import { inspect } from "./support/inspect";
import { button, heading, link, newPage, submitForm, tryDialog } from "./support/steps";

test.describe.configure({ mode: "serial" });

/** `trusting` is a second web process on the same database, with the provider's addresses trusted. */
let provider, mail, app, trusting;

test.beforeAll(async () => {
  [provider, mail] = [await startIdentityProvider(), await startMailServer()];
  app = await startApp({ env: { ...provider.env, ...mail.env } });
  trusting = await startApp({
    dataDir: app.dataDir,
    env: { ...provider.env, OIDC_TRUST_EMAILS_FROM: provider.env.OIDC_ISSUER },
    args: ["--no-worker"],
  });
  provider.serve(app.url, trusting.url);
  await app.sql(`INSERT INTO "Alliance" (name, currency, "currencyDigits", locale) VALUES ('Test', 'EUR', 2, 'en-GB')`);
});
test.afterAll(async () => {
  for (const context of trusting.contexts) await context.close();
  await trusting.interrupt();
  await app.remove();
  provider.close();
  await mail.close();
});

async function invited(name) {
  const email = `${name.replaceAll(" ", ".")}@example.com`;
  await app.sql(`INSERT INTO "User" (id, email, name, role) VALUES ($1, $2, $1, 'auditor')`, [name, email]);
  await app.sql(`INSERT INTO "AccessLink" VALUES ($1, 'invitation', $1, now() + interval '1 day')`, [name]);
  return email;
}

async function visit(browser, at, email) {
  const page = await newPage(browser, at);
  await page.goto("/login");
  await signOn(page, at, email);
  return page;
}

const isIn = async (page) => (await page.request.get("/api/v1/me")).ok();
const lastReason = (at) => [...at.output().matchAll(/"reason":"(\w+)".*"single sign-on failed"/g)].at(-1)?.[1];

for (const kind of ["okta", "entra with xms_edov", "entra with a flag as text"]) {
  test(`${kind} lets an invited user in`, async ({ browser }) => {
    provider.actAs(kind);
    expect(await isIn(await visit(browser, app, await invited(kind)))).toBe(true);
  });
}

for (const [kind, reason] of [
  ["authentik", "email_not_verified"],
  ["entra without a mailbox", "no_email"],
  ["entra", "email_not_verified"],
]) {
  test(`${kind} lets an invited user in only where its addresses are trusted`, async ({ browser }) => {
    provider.actAs(kind);
    const email = await invited(kind);
    const refused = await visit(browser, app, email);
    await expect(refused.getByRole("main").getByRole("alert")).toContainText("did not confirm your email address");
    expect([await isIn(refused), lastReason(app)]).toEqual([false, reason]);
    expect(await isIn(await visit(browser, trusting, email))).toBe(true);
  });
}

test("the log says what went wrong with the provider, and holds no address", async ({ browser }) => {
  provider.actAs("entra", { fault: ["/me", 500, "server_error"] });
  expect(await isIn(await visit(browser, app, "entra@example.com"))).toBe(true);
  expect(lastReason(app)).toBe("userinfo_failed");

  provider.actAs("okta", { fault: ["/token", 401, "invalid_client"] });
  const page = await visit(browser, app, "okta@example.com");
  await expect.poll(() => lastReason(app)).toBe("client_refused");
  await page.goto("/api/auth/callback/sso?error=access_denied&error_description=okta@example.com");
  await expect.poll(() => lastReason(app)).toBe("access_denied");
  await page.context().clearCookies();
  await page.goto("/api/auth/callback/sso?code=old&state=old");
  await expect.poll(() => lastReason(app)).toBe("not_started_here");

  provider.actAs("okta", { fault: ["/.well-known", 404] });
  await button(page, "Log in with Test ID").click();
  await expect.poll(() => lastReason(app)).toBe("unreachable");
  expect(app.output() + trusting.output()).not.toMatch(/@example\.com|eyJ/);
});

test("a Google user without a password sets up a second step by an emailed code, and then confirms with its app", async ({
  browser,
}) => {
  provider.actAs("google");
  const email = await invited("google");
  await visit(browser, app, email);
  await app.sql(`UPDATE "Alliance" SET "requiresTwoStep" = true`);
  const page = await visit(browser, app, email);
  await expect(heading(page)).toHaveText("Set up two-step login");
  await submitForm(page, "Show the QR code", {});
  await button(page, "Confirm it is you").click();
  await button(page, "Email me a code").click();
  await expect(page.getByText("A code is on its way")).toBeVisible();
  await inspect(page);
  await expect.poll(() => mail.inbox.map(({ to }) => to)).toEqual([email]);
  await submitForm(page, "Confirm and go on", { "Code from the email": /is (\d{8})/.exec(mail.inbox[0].body)[1] });
  const secret = await page.getByLabel("Key").inputValue();
  await submitForm(page, "Turn it on", { Code: codeFor(secret) });
  await link(page, "I have kept them").click();

  await app.sql(`UPDATE "Session" SET "provedAt" = now() - interval '11 minutes'`);
  await page.goto("/tokens");
  await tryDialog(page, "New token", { Name: "Accounts" });
  await button(page, "Confirm it is you").click();
  await submitForm(page, "Confirm and go on", { Code: codeFor(secret, 1) });
  await expect(page.getByLabel("Token", { exact: true })).toHaveValue(/^ls_/);
});
