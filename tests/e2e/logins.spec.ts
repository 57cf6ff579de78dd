import { expect, test } from "@playwright/test";
import { appForFile } from "./support/app";
import { inspect } from "./support/inspect";
import {
  acceptLink,
  button,
  goTo,
  heading,
  inDialog,
  link,
  logIn,
  newPage,
  oneTimeLink,
  submitForm,
  tryDialog,
} from "./support/steps";

test.describe.configure({ mode: "serial" });

const app = appForFile();

test("the first-run page loads the demo, once", async ({ page }) => {
  await page.goto(app.setupLink);
  await inspect(page);
  await tryDialog(page, "Load the demo", {});
  app.password = await page.getByLabel("Demo password").inputValue({ timeout: 90_000 });
  await link(page, "Go to the login").click();
  await page.goto(app.setupLink);
  await expect(heading(page)).toHaveText("Log in");
});

test("a copied cookie is worthless after logout", async ({ browser }) => {
  const page = await logIn(browser, app, "staff@example.com");
  const copy = await newPage(browser, app, { storageState: await page.context().storageState() });
  expect((await copy.request.get("/api/v1/periods")).status()).toBe(200);
  await button(page, "Log out").click();
  await expect(heading(page)).toHaveText("Log in");
  expect((await copy.request.get("/api/v1/periods")).status()).toBe(401);
});

test("a reset link and a password change both work", async ({ browser }) => {
  const admin = await logIn(browser, app, "admin@example.com");
  await goTo(admin, "Users");
  const address = await oneTimeLink(admin, "Reset link for Demo auditor");
  const auditor = await acceptLink(browser, app, address, "a first new password");
  await auditor.goto("/account");
  await submitForm(auditor, "Change password", {
    "Current password": "a first new password",
    "New password": "a second new password",
  });
  await expect(auditor.getByText("Your password is changed")).toBeVisible();
  await logIn(browser, app, "auditor@example.com", { password: "a second new password" });
  await auditor.goto(address);
  await expect(heading(auditor)).toHaveText("This link no longer works");
});

test("disabling a user ends the session it has open", async ({ browser }) => {
  const [manager, staff] = [
    await logIn(browser, app, "manager@example.com"),
    await logIn(browser, app, "staff@example.com"),
  ];
  await goTo(manager, "Users");
  await inDialog(manager, "Edit Demo staff", { "Disable this login": true });
  await link(staff, "History").click();
  await expect(heading(staff)).toHaveText("Log in");
});

test("guessing is throttled, whatever address the client claims", async ({ browser }) => {
  const page = await newPage(browser, app);
  for (let guess = 1; guess <= 6; guess++) {
    await page.setExtraHTTPHeaders({ "x-laneshare-client": `client ${guess}`, "x-forwarded-for": `client ${guess}` });
    await page.goto("/login");
    await submitForm(page, "Log in", { Email: "manager@example.com", Password: "wrong" });
    await expect(page.getByRole("main").getByRole("alert")).toContainText(
      guess <= 5 ? "is wrong" : "Too many wrong passwords",
    );
  }
});

test("a dialog works from the keyboard alone", async ({ browser }) => {
  const page = await logIn(browser, app, "admin@example.com");
  await page.goto("/terminals", { waitUntil: "networkidle" });
  await button(page, "Add terminal").press("Enter");
  await expect(page.getByLabel("Code")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog").getByRole("alert")).toBeFocused();
  await page.keyboard.press("Tab");
  await page.keyboard.type("08512");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("cell", { name: "08512", exact: true })).toBeVisible();
  await expect(button(page, "Add terminal")).toBeFocused();
});
