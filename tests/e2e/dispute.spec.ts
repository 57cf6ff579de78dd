import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { laneshare, appForFile } from "./support/app";
import {
  approveAndRun,
  button,
  createAlliance,
  csvFile,
  goTo,
  heading,
  inDialog,
  invite,
  link,
  rowOf,
  submitForm,
  tryDialog,
} from "./support/steps";

const app = appForFile();

async function publishMonth(admin, first, last) {
  await goTo(admin, "Periods");
  await inDialog(admin, "Open period", { "First day": first, "Last day": last, "Costs come from": "table" });
  await inDialog(admin, "Upload cost table", { File: "tests/fixtures/paper/table-1.csv" });
  await inDialog(admin, "Upload reports", {
    "Costs file": csvFile("carrier,fuel", "A,20000", "B,14000", "C,30560.90"),
    "Mark these reports as submitted": true,
  });
  await approveAndRun(admin);
  await inDialog(admin, "Publish to members");
}

test("a dispute, its correction and the payment", async ({ browser }) => {
  const admin = await createAlliance(browser, app);
  await goTo(admin, "Carriers");
  await inDialog(admin, "Upload carriers", {
    File: csvFile("code,name", "A,Żubr 東京", "B,Carrier B", "C,Carrier C"),
    "Joins on": "2026-01-01",
  });
  await goTo(admin, "Tariff and rule");
  await inDialog(admin, "Add terms");
  await goTo(admin, "Users");
  const manager = await invite(browser, app, admin, "Żubr 東京");
  await publishMonth(admin, "2026-03-01", "2026-03-31");

  await test.step("the manager disputes a line, and the admin finalises over it with a reason", async () => {
    await goTo(manager, "Notifications");
    await manager.getByRole("link", { name: /^Your statement for March 2026 is ready/ }).click();
    await inDialog(manager, "Dispute a line", {
      "Which line?": "costBorne",
      "What is wrong with it?": "A toll invoice of 841.31 is missing",
    });
    await admin.reload();
    await expect((await tryDialog(admin, "Finalise", {})).getByRole("alert")).toContainText("is still open");
    await inDialog(admin, "Finalise", { "Why finalise over an open dispute?": "The invoice is still to come" });
    await link(admin, "Go to the disputes").click();
    await expect(admin.getByText("A toll invoice of 841.31 is missing")).toBeVisible();
    await submitForm(admin, "Send and close the dispute", { "Your message": "Agreed, I will correct it" });
    await expect(admin.getByText("Closed", { exact: true })).toBeVisible();
  });

  await test.step("the period is corrected", async () => {
    await link(admin, "Overview").click();
    await inDialog(admin, "Start a correction", { "Why is it being corrected?": "A late invoice" });
    await inDialog(admin, "Return the report of Żubr 東京", { "What should be changed?": "Add the tolls" });
    await goTo(manager, "Home");
    await link(manager, "Correct report").click();
    await submitForm(manager, "Submit report", { Tolls: "841.31" });
    await expect(manager.getByText("It is waiting for approval")).toBeVisible();
    await admin.reload();
    await approveAndRun(admin);
    await expect(rowOf(admin, "What changed", "Carrier B")).toContainText("-€172.36");
    await inDialog(admin, "Publish to members");
    await goTo(manager, "Home");
    await link(manager, "Check statement").click();
    await expect(manager.getByRole("region", { name: "Balance" })).toContainText(
      "The correction of March 2026 gives you €649.26",
    );
    await inDialog(manager, "Accept");
    await inDialog(admin, "Finalise");
  });

  await test.step("the difference is settled with April, and paid", async () => {
    await publishMonth(admin, "2026-04-01", "2026-04-30");
    await inDialog(admin, "Finalise");
    await goTo(manager, "Home");
    await link(manager, "See the statement").click();
    await expect(heading(manager)).toHaveText("Statement, April 2026");
    await expect(manager.getByRole("region", { name: "Corrections carried in" })).toContainText(
      /€5,407\.91.*€649\.26.*€6,057\.17/,
    );

    const [download] = await Promise.all([manager.waitForEvent("download"), link(manager, "PDF").click()]);
    expect(download.suggestedFilename()).toMatch(/Żubr.東京.*\.pdf$/);
    expect(readFileSync(await download.path(), "latin1")).toMatch(/^%PDF/);
    await button(manager, "More exports").click();
    const [datev] = await Promise.all([manager.waitForEvent("download"), link(manager, "DATEV").click()]);
    expect(datev.suggestedFilename()).toMatch(/^EXTF_/);
    await manager.keyboard.press("Escape");

    await goTo(manager, "Payments");
    const payment = "Record Carrier B to Żubr 東京, April 2026";
    await inDialog(manager, payment, { Amount: "2,000" });
    await expect(rowOf(manager, "Outstanding", "€2,324.82")).toContainText("Part-paid");
    await inDialog(manager, payment);
    await expect(rowOf(manager, "Outstanding", "€2,324.82")).toHaveCount(0);
    await expect(manager.getByRole("region", { name: "Running account" })).toContainText(
      "€9,140.26 is still to be received",
    );
  });

  expect(laneshare("verify", "--data-dir", app.dataDir)).toContain("The books are in order.");
});
