import { expect, test } from "@playwright/test";
import { appForFile } from "./support/app";
import {
  approveAndRun,
  button,
  createAlliance,
  csvFile,
  downloaded,
  goTo,
  heading,
  inDialog,
  invite,
  link,
  rowOf,
  submitForm,
  tryDialog,
} from "./support/steps";

const CARRIERS = { A: ["Carrier A", "20,000.00"], B: ["Carrier B", "14000"], C: ["Carrier C", "30,560.90"] };

const app = appForFile();

test("from an empty database to the paper's balances in a CSV", async ({ browser, page }) => {
  await test.step("the first run needs the printed link", async () => {
    await page.goto(app.url);
    await expect(page.getByText("Open the one-time link to begin")).toBeVisible();
  });
  const admin = await createAlliance(browser, app);
  const managers = {};

  await test.step("the admin sets the alliance up", async () => {
    await goTo(admin, "Carriers");
    for (const [code, [name]] of Object.entries(CARRIERS))
      await inDialog(admin, "Add carrier", { Name: name, Code: code, "Joins on": "2026-01-01" });
    await goTo(admin, "Tariff and rule");
    await inDialog(admin, "Add terms");
    await goTo(admin, "Periods");
    await inDialog(admin, "Open period", {
      "First day": "2026-03-01",
      "Last day": "2026-03-31",
      "Costs come from": "table",
    });
    await expect(heading(admin)).toHaveText("March 2026");

    const dialog = await tryDialog(admin, "Upload cost table", {
      File: csvFile("coalition,cost", "A,1", "B,x", "A+B,2"),
    });
    await expect(dialog.getByRole("alert")).toContainText("row 3, column cost");
    await inDialog(admin, "Upload cost table", { File: "tests/fixtures/paper/table-1.csv" });
    await expect(admin.getByText("table-1.csv, 3 members")).toBeVisible();

    await goTo(admin, "Users");
    for (const [code, [name]] of Object.entries(CARRIERS)) managers[code] = await invite(browser, app, admin, name);
  });

  await test.step("the carriers report, one of them twice", async () => {
    for (const [code, [, cost]] of Object.entries(CARRIERS)) {
      await goTo(admin, "Periods");
      await admin.reload();
      await expect(admin.getByText(/^Missing:/).locator("..")).toContainText(CARRIERS[code][0]);
      await link(managers[code], "Start report").click();
      await submitForm(managers[code], "Submit report", { Fuel: code === "B" ? "1400" : cost });
      await expect(managers[code].getByText("It is waiting for approval")).toBeVisible();
    }
    await link(admin, "March 2026").click();
    await inDialog(admin, "Return the report of Carrier B", { "What should be changed?": "A zero is missing <b>" });
    await managers.B.reload();
    await expect(managers.B.getByText("A zero is missing <b>")).toBeVisible();
    await submitForm(managers.B, "Submit report", { Fuel: CARRIERS.B[1] });
    await expect(managers.B.getByText("It is waiting for approval")).toBeVisible();
    await admin.reload();
  });

  await test.step("the admin settles and reviews", async () => {
    await approveAndRun(admin);
    expect(await app.sql(`SELECT id FROM "Run"`)).toHaveLength(1);
    await expect(admin.getByText("The planned split is stable")).toBeVisible();
    await expect(rowOf(admin, "Contributions and weights", "Carrier A")).toContainText(/€13,216\.50.*0\.6355/);
    await expect(rowOf(admin, "The rules side by side", /^A€/)).toContainText(
      /€1,920\.51.*€1,903\.72.*€3,087\.17.*€3,134\.23/,
    );
    await expect(rowOf(admin, "Every group", "A + C")).toContainText("€5,483.00");
    await inDialog(admin, "Publish to members");
    await inDialog(admin, "Finalise");
    await expect(admin.getByText("Finalised by Test admin")).toBeVisible();

    const rows = await downloaded(admin, "Statement CSV");
    expect(rows.map((row) => [row.carrier, row.period_start, row.status, row.share, row.balance])).toEqual([
      ["A", "2026-03-01", "final", "1920.51", "5407.91"],
      ["B", "2026-03-01", "final", "1723.54", "-2152.46"],
      ["C", "2026-03-01", "final", "4769.05", "-3255.45"],
    ]);
  });

  await test.step("a carrier reads its statement and takes its files", async () => {
    const manager = managers.B;
    await goTo(manager, "Home");
    await expect(manager.getByRole("region", { name: "Balance" })).toContainText("For March 2026 you pay €2,152.46");
    await link(manager, "See the statement").click();
    await expect(manager.getByRole("region", { name: "How it adds up" })).toContainText(
      /€17,876\.00.*€1,723\.54.*€16,152\.46.*€14,000\.00.*€2,152\.46/,
    );
    await button(manager, "More exports").click();
    expect(await downloaded(manager, "Payments CSV")).toMatchObject([{ payer: "B", payee: "A", amount: "2152.46" }]);
    expect(new Set((await downloaded(manager, "Journal CSV")).map((row) => row.carrier))).toEqual(new Set(["B"]));
    await manager.keyboard.press("Escape");
    await goTo(manager, "History");
    expect(await downloaded(manager, "History CSV")).toMatchObject([{ carrier: "B", balance: "-2152.46" }]);
    await button(manager, "Log out").click();
    await expect(heading(manager)).toHaveText("Log in");
  });
});
