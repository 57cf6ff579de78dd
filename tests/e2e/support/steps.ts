import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { parse } from "csv-parse/sync";

export const PASSWORD = "correct horse battery";

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const link = (scope, name) => scope.getByRole("link", { name, exact: true });
export const heading = (page) => page.getByRole("heading", { level: 1 });
export const rowOf = (page, table, text) =>
  page.getByRole("table", { name: table, exact: true }).getByRole("row").filter({ hasText: text });
export const csvFile = (...lines) => ({
  name: "upload.csv",
  mimeType: "text/csv",
  buffer: Buffer.from(lines.join("\n")),
});

export async function goTo(page, section) {
  await page
    .getByRole("navigation", { name: "Main" })
    .getByRole("link", { name: new RegExp(`^${section}( ?\\d+ unread)?$`) })
    .click();
  if (section !== "Home") await expect(heading(page)).toHaveText(section);
}

/** Fills fields by their labels, whatever kind they are. */
export async function fill(scope, values) {
  for (const [label, value] of Object.entries(values)) {
    const field = scope.getByLabel(label, { exact: true });
    const type = await field.evaluate((element) => element.type);
    if (type === "select-one") await field.selectOption(value);
    else if (type === "file") await field.setInputFiles(value);
    else if (type === "checkbox") await field.setChecked(value);
    else await field.fill(value);
  }
}

/** Opens a dialog, fills it in and presses its closing button. */
export async function tryDialog(page, opener, values) {
  const dialog = page.getByRole("dialog");
  // A click that lands before the page's scripts have loaded does nothing.
  await expect(async () => {
    if (!(await dialog.isVisible())) await button(page, opener).first().click();
    await expect(dialog).toBeVisible({ timeout: 1000 });
  }).toPass();
  await fill(dialog, values);
  await dialog.locator("button[type=submit]").click();
  return dialog;
}

export async function inDialog(page, opener, values = {}) {
  await expect(await tryDialog(page, opener, values)).toBeHidden();
}

/** Waits for the form to come alive, so that what is typed into it counts. */
export async function submitForm(page, name, values) {
  await expect(button(page, name)).toBeEnabled();
  await fill(page, values);
  await button(page, name).click();
}

export async function newPage(browser, app, options = {}) {
  const context = await browser.newContext({ baseURL: app.url, ...options });
  app.contexts.push(context);
  const page = await context.newPage();
  page.on("pageerror", (error) => expect.soft(error.message, page.url()).toBe(""));
  page.on("console", (message) => {
    if (message.text().includes("Content Security Policy")) expect.soft(message.text(), page.url()).toBe("");
  });
  return page;
}

export async function logIn(browser, app, email, { password = app.password ?? PASSWORD, ...options } = {}) {
  const page = await newPage(browser, app, options);
  await page.goto("/login");
  await submitForm(page, "Log in", { Email: email, Password: password });
  await page.waitForURL("/");
  return page;
}

export async function createAlliance(browser, app, details = {}) {
  const page = await newPage(browser, app);
  await page.goto(app.setupLink);
  const admin = { "Your name": "Test admin", Email: "admin@example.com", Password: PASSWORD };
  await submitForm(page, "Create the alliance", { "Alliance name": "Test alliance", ...admin, ...details });
  await expect(heading(page)).toHaveText("Test alliance");
  return page;
}

export async function oneTimeLink(page, opener, values = {}) {
  const dialog = await tryDialog(page, opener, values);
  const address = await dialog.getByLabel("One-time link").inputValue();
  await button(dialog, "Done").click();
  return address;
}

export async function acceptLink(browser, app, address, password = PASSWORD) {
  const page = await newPage(browser, app);
  await page.goto(address);
  await submitForm(page, "Save and log in", { "New password": password });
  await page.waitForURL("/");
  return page;
}

/** From the admin's Users page to the new user's home page. */
export async function invite(browser, app, admin, carrier, role = "manager") {
  const email = `${role}.${carrier.replace(/\W/g, "").toLowerCase()}@example.com`;
  const address = await oneTimeLink(admin, "Invite user", {
    Name: `${role} of ${carrier}`,
    Email: email,
    Role: role,
    "Works for": { label: carrier },
  });
  return acceptLink(browser, app, address);
}

export async function downloaded(page, name, delimiter = ",") {
  const [download] = await Promise.all([page.waitForEvent("download"), link(page, name).click()]);
  return parse(readFileSync(await download.path()), { bom: true, columns: true, delimiter });
}

export const FLAGS_CHECKED = { "I have checked these figures, and they are right": true };

/** From a period's page, with every report submitted, to its review page. */
export async function approveAndRun(admin, { isFlagged = false } = {}) {
  const approve = admin.getByRole("button", { name: /^Approve \d+ submitted$/ });
  if (isFlagged) await inDialog(admin, await approve.innerText(), FLAGS_CHECKED);
  else await approve.dblclick();

  await link(admin, "Review the draft").click({ timeout: 120_000 });
  await expect(heading(admin)).toContainText(/Settlement|Correction/);
}
