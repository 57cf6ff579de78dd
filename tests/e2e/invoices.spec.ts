import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { camt, iban } from "../support/bank-files";
import { appForFile, laneshare } from "./support/app";
import { inspect } from "./support/inspect";
import {
  approveAndRun,
  button,
  createAlliance,
  csvFile,
  goTo,
  inDialog,
  invite,
  link,
  rowOf,
  submitForm,
  tryDialog,
} from "./support/steps";

const app = appForFile();

const legal = (Country, vatId) => ({
  ...{ "Street and number": "Weg 1", Postcode: "12345", Town: "Town", Country, "VAT id": vatId },
  ...{ "Contact for invoices": "Accounts", Phone: "0123 456", Email: "accounts@example.com" },
});

async function save(page, name, values) {
  await submitForm(page, name, values);
  await expect(button(page, name)).toBeEnabled();
  await expect(page.getByRole("main").getByRole("alert")).toHaveCount(0);
}

async function enterDetails(page, account, ...seat) {
  await save(page, "Save bank details", { IBAN: iban(account) });
  await save(page, "Save legal details", { ...legal(...seat), "We agree to self-billing": true });
}

async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), link(page, name).click()]);
  return readFileSync(await download.path(), "utf8");
}

test("from finalising to a matched payment", async ({ browser }) => {
  const admin = await createAlliance(browser, app);
  await goTo(admin, "Carriers");
  await inDialog(admin, "Upload carriers", {
    File: csvFile("code,name", "A,Carrier A", "B,Carrier B", "C,Carrier C"),
    "Joins on": "2026-01-01",
  });
  await inDialog(admin, "Edit Carrier B", { "Reports its costs in": "PLN" });
  await goTo(admin, "Tariff and rule");
  await inDialog(admin, "Add terms");
  await goTo(admin, "Users");
  const manager = await invite(browser, app, admin, "Carrier C");

  await test.step("the admin turns invoicing on", async () => {
    await expect(link(admin, "Invoices")).toHaveCount(0);
    await goTo(admin, "Settings");
    await admin.getByText("The clearing account", { exact: true }).click();
    await save(admin, "Save payments", { IBAN: iban(99) });
    await admin.getByText("Invoices and the clearing company").click();
    await save(admin, "Save invoicing", {
      Invoices: "gross",
      ...legal("de", "DE 123 456 789"),
      "Standard rate of tax": "19",
    });
    for (const [name, ...details] of [
      ["Carrier A", 1, "DE", "DE111111111"],
      ["Carrier B", 2, "NL", "NL123456789B01"],
    ]) {
      await goTo(admin, "Bookkeeping");
      await link(admin, name).click();
      await enterDetails(admin, ...details);
    }
  });

  await test.step("finalising waits for a member's details, and then issues the invoices", async () => {
    await goTo(admin, "Periods");
    await inDialog(admin, "Open period", {
      "First day": "2026-03-01",
      "Last day": "2026-03-31",
      "Costs come from": "table",
    });
    await save(admin, "Save PLN rate", { "PLN for one EUR": "4.25" });
    await inDialog(admin, "Upload cost table", { File: "tests/fixtures/paper/table-1.csv" });
    await inDialog(admin, "Upload reports", {
      "Costs file": csvFile("carrier,fuel", "A,20000", "B,59500", "C,30560.90"),
      "Mark these reports as submitted": true,
    });
    await approveAndRun(admin);
    await expect(admin.getByText("Carrier C has not entered its legal details.")).toBeVisible();
    await inDialog(admin, "Publish to members");
    await expect((await tryDialog(admin, "Finalise", {})).getByRole("alert")).toContainText("cannot be issued yet");
    await goTo(manager, "Bookkeeping");
    await enterDetails(manager, 3, "DE", "DE333333333");
    await inDialog(admin, "Finalise");
    await link(admin, "Carrier B").first().click();
    await expect(
      admin.getByText("The PLN 59,500.00 in your report, at this period's rate of PLN 4.25 to one EUR."),
    ).toBeVisible();
  });

  await test.step("the member fetches its invoice and pays once", async () => {
    await goTo(manager, "Invoices");
    await expect(rowOf(manager, "Invoices", "LSI-000005")).toContainText("€40,241.46");
    await button(manager, "Files of LSI-000005").click();
    expect(await saved(manager, "UBL")).toContain(">40241.46<");
    await manager.keyboard.press("Escape");
    await goTo(manager, "Payments");
    expect(await saved(manager, "SEPA file")).toContain(">3873.99<");
    await inDialog(manager, "Mark all as sent");
    await expect(link(manager, "SEPA file")).toHaveCount(0);
  });

  await test.step("the clearing account's statement matches it, once", async () => {
    const entries = [
      { amount: "3873.99", text: "LS-20260301-1-C" },
      { amount: "12.00", text: "Interest" },
    ];
    const Statement = { name: "may.xml", mimeType: "text/xml", buffer: Buffer.from(camt(iban(99), entries)) };
    await goTo(admin, "Payments");
    await link(admin, "Match a bank statement").click();
    await submitForm(admin, "Read statement", {
      Statement: { ...Statement, buffer: Statement.buffer.subarray(0, 300) },
    });
    await expect(admin.getByRole("main").getByRole("alert")).toContainText("may.xml");
    await submitForm(admin, "Read statement", { Statement });
    await expect(admin.getByText("Records €3,873.99: Carrier C to Clearing account, March 2026")).toBeVisible();
    await inspect(admin);
    await button(admin, "Book these entries").click();
    await expect(rowOf(admin, "Running accounts", "Carrier C")).toContainText("€0.00");
    await link(admin, "Match a bank statement").click();
    await submitForm(admin, "Read statement", { Statement });
    await expect(admin.getByText("Booked before: 1.")).toBeVisible();
    await manager.reload();
    await expect(manager.getByText("Nothing is outstanding")).toBeVisible();
  });
  expect(laneshare("verify", "--data-dir", app.dataDir)).toContain("The books are in order.");
});
