import { expect, test } from "@playwright/test";
import { Browser } from "@/checks/support/browser";
import { codeFor } from "../support/authenticator";
import { startApp } from "./support/app";
import { signOn, startIdentityProvider } from "./support/identity-provider";
import { inspect } from "./support/inspect";
import {
  button,
  createAlliance,
  goTo,
  heading,
  inDialog,
  link,
  newPage,
  oneTimeLink,
  PASSWORD,
  rowOf,
  submitForm,
  tryDialog,
} from "./support/steps";

test.describe.configure({ mode: "serial" });

const IBAN = "DE89370400440532013000";
let app, provider, admin, manager;

test.beforeAll(async ({ browser }) => {
  provider = await startIdentityProvider();
  app = await startApp({ env: provider.env, args: ["--no-worker"] });
  provider.serve(app.url);
  admin = await createAlliance(browser, app);
  await goTo(admin, "Carriers");
  await inDialog(admin, "Add carrier", { Code: "A", Name: "Carrier A" });
});
test.afterAll(async () => {
  await app.remove();
  provider.close();
});

const ageLogins = () => app.sql(`UPDATE "Session" SET "provedAt" = now() - interval '11 minutes'`);
const alert = (page) => page.getByRole("main").getByRole("alert");

test("every answer has the protective headers, and a script that was slipped into a page does not run", async ({
  browser,
}) => {
  const nonces = new Set();
  for (const path of ["/login", "/nowhere", "/api/health", "/api/v1/periods", "/templates/lanes.csv"]) {
    const headers = Object.fromEntries((await fetch(app.url + path)).headers);
    expect(headers, path).toMatchObject({
      "x-content-type-options": "nosniff",
      "x-frame-options": "DENY",
      "referrer-policy": "same-origin",
    });
    expect(headers["content-security-policy"], "what only hot reloading needs").not.toMatch(
      /unsafe-eval|style-src [^;]*unsafe/,
    );
    nonces.add(/script-src 'nonce-(\S{24})' 'strict-dynamic';/.exec(headers["content-security-policy"])[1]);
  }
  expect(nonces.size).toBe(5);
  expect((await admin.request.get("/carriers")).headers()["cache-control"]).toContain("no-store");
  expect((await admin.context().cookies()).filter(({ httpOnly, sameSite }) => !httpOnly || sameSite !== "Lax")).toEqual(
    [],
  );

  const page = await browser.newPage();
  await page.route("**/login", async (route) => {
    const response = await route.fetch();
    await route.fulfill({
      response,
      body: (await response.text()).replace("</body>", "<script>window.ran = true</script></body>"),
    });
  });
  await page.goto(`${app.url}/login`);
  await expect(button(page, "Log in")).toBeEnabled();
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
  await page.close();
});

test("another site cannot act with the user's cookie, nor a stranger send a large body", async () => {
  const data = { startsOn: "2026-03-01", endsOn: "2026-03-31", source: "lanes" };
  for (const headers of [
    { origin: "https://elsewhere.example" },
    { origin: "null" },
    { "sec-fetch-site": "same-site" },
  ]) {
    for (const path of ["/api/v1/periods", "/periods", "/api/auth/signout"])
      expect(await (await admin.request.post(path, { headers, data })).json(), path).toMatchObject({
        error: { code: "forbidden" },
      });
  }
  expect((await admin.request.post("/api/v1/periods", { headers: { origin: app.url }, data })).status()).toBe(201);
  expect((await fetch(`${app.url}/login`, { method: "POST", body: "x".repeat(70_000) })).status).toBe(413);
  expect((await admin.request.post("/api/auth/signout", { data: "x".repeat(70_000) })).status()).toBe(413);
});

test("throttling holds across processes", async () => {
  const second = await startApp({ dataDir: app.dataDir, args: ["--no-worker"] });
  const answers = [];
  for (const { url } of [app, second, app, second, app, second]) {
    answers.push(await new Browser(url, ".").logIn("no@example.com", "wrong").catch(({ message }) => message));
  }
  await second.interrupt();
  expect(answers).toEqual([
    ...Array(5).fill("The email or the password is wrong."),
    "Too many wrong passwords. Try again in 15 minutes.",
  ]);
});

test("single sign-on lets in an invited user, and no one else", async ({ browser }) => {
  await goTo(admin, "Users");
  const invitation = await oneTimeLink(admin, "Invite user", {
    Name: "Manager",
    Email: "manager@example.com",
    "Works for": { label: "Carrier A" },
  });
  for (const [who, refusal] of [
    ["stranger@example.com", "That account has no login here"],
    ["?manager@example.com", "did not confirm your email address"],
  ]) {
    const page = await newPage(browser, app);
    await page.goto("/login");
    await signOn(page, app, who);
    await expect(alert(page)).toContainText(refusal);
    expect((await page.request.get("/api/v1/me")).status()).toBe(401);
  }
  manager = await newPage(browser, app);
  await manager.goto("/api/auth/callback/sso?code=forged&state=forged");
  await expect(alert(manager)).toContainText("did not go through");
  await inspect(manager);
  await manager.goto(invitation);
  await inspect(manager);
  await signOn(manager, app, "manager@example.com");
  await expect(heading(manager)).toHaveText("Carrier A");
});

test("bank details need a fresh login, which loses nothing that was typed, and the admin hears", async () => {
  await ageLogins();
  await goTo(manager, "Bookkeeping");
  await submitForm(manager, "Save bank details", { IBAN });
  const [tab] = await Promise.all([
    manager.context().waitForEvent("page"),
    link(manager, "Log in again in a new tab").click(),
  ]);
  await signOn(tab, app, "manager@example.com");
  await tab.close();
  await button(manager, "Save bank details").click();
  await expect(manager.getByText("Bank details saved.")).toBeVisible();
  await goTo(admin, "Notifications");
  await expect(admin.getByText("Manager changed the bank details of Carrier A")).toBeVisible();
});

test("a token is made after confirming the login, works, and is revoked", async () => {
  await goTo(admin, "API tokens");
  await tryDialog(admin, "New token", { Name: "Acounts" });
  await button(admin, "Confirm it is you").click();
  await admin.keyboard.press("Escape");
  await admin.getByLabel("Name").fill("Accounts");
  await button(admin, "Confirm it is you").click();
  await inspect(admin);
  await submitForm(admin, "Confirm and go on", { "Your password": PASSWORD });
  const headers = { authorization: `Bearer ${await admin.getByLabel("Token", { exact: true }).inputValue()}` };
  await button(admin, "Done").click();
  expect(await (await fetch(`${app.url}/api/v1/me`, { headers })).json()).toMatchObject({
    data: { role: "admin", readOnly: true },
  });
  expect((await fetch(`${app.url}/api/v1/lanes/any`, { method: "DELETE", headers })).status).toBe(403);
  await inDialog(admin, "Revoke Accounts");
  expect((await fetch(`${app.url}/api/v1/me`, { headers })).status).toBe(401);
});

test("required two-step login shuts everything until it is set up, and then asks at each login", async ({
  browser,
}) => {
  await goTo(admin, "Settings");
  await submitForm(admin, "Save logins", { "Require two-step login": true });
  await expect(heading(admin)).toHaveText("Set up two-step login");
  expect((await manager.request.get("/api/v1/me")).status()).toBe(401);
  await button(admin, "Show the QR code").click();
  const secret = await admin.getByLabel("Key").inputValue();
  await inspect(admin);
  await submitForm(admin, "Turn it on", { Code: codeFor(secret) });
  const recoveryCode = await admin
    .getByRole("list", { name: "Recovery codes" })
    .getByRole("listitem")
    .first()
    .innerText();
  await inspect(admin);
  await link(admin, "I have kept them").click();
  await expect(heading(admin)).toHaveText("Test alliance");

  const phone = await newPage(browser, app);
  for (const Code of [codeFor(secret, 1), recoveryCode]) {
    await app.sql(
      `UPDATE "Session" SET "seenAt" = now() - interval '31 minutes' WHERE "createdAt" > (SELECT max(at) FROM "AuditEntry")`,
    );
    await phone.goto("/carriers?q=A");
    await submitForm(phone, "Log in", { Email: "admin@example.com", Password: PASSWORD });
    await expect(heading(phone)).toHaveText("Enter your code");
    expect((await phone.request.get("/api/v1/me")).status()).toBe(401);
    await inspect(phone);
    await submitForm(phone, "Go on", { Code });
    await expect(phone).toHaveURL("/carriers?q=A");
  }

  await admin.goto("/account");
  await expect(admin.getByText("You have 9 recovery codes left.")).toBeVisible();
  await expect(rowOf(admin, "Sessions", "127.0.0.1")).toHaveCount(2);
  await inDialog(admin, "End the session of Chrome on Linux");
  expect((await phone.request.get("/api/v1/me")).status()).toBe(401);
});

test("a large form that meets an ended session says so, and keeps what was typed", async () => {
  await admin.goto("/terminals");
  await app.sql(`UPDATE "Session" SET "seenAt" = now() - interval '31 minutes'`);
  const dialog = await tryDialog(admin, "Add terminal", { Code: "HAM", Name: "x".repeat(70_000) });
  await expect(link(dialog, "Log in again in a new tab")).toBeVisible();
  await expect(dialog.getByLabel("Code")).toHaveValue("HAM");
});
