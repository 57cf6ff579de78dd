import { expect, test } from "@playwright/test";
import { appForFile } from "./support/app";
import {
  approveAndRun,
  button,
  createAlliance,
  csvFile,
  downloaded,
  fill,
  goTo,
  heading,
  inDialog,
  invite,
  link,
  rowOf,
  submitForm,
  tryDialog,
  FLAGS_CHECKED,
} from "./support/steps";

const PAPER = "tests/fixtures/paper";

const app = appForFile();

async function openMonth(admin, first, last) {
  await goTo(admin, "Periods");
  await inDialog(admin, "Open period", { "First day": first, "Last day": last });
  await expect(admin.getByText("A draft is computed once this is done")).toBeVisible();
}

async function profits(admin) {
  const rows = await downloaded(admin, "Statement CSV", ";");
  return rows.map((row) => [row.carrier, row.profit_alone, row.profit_in_alliance]);
}

test("both of the paper's lane examples, in a locale with a decimal comma", async ({ browser }) => {
  const admin = await createAlliance(browser, app, { "Number and date format": "de-DE" });
  await goTo(admin, "Carriers");
  await inDialog(admin, "Upload carriers", {
    File: csvFile("code,name", "A,Carrier A", "B,Carrier B"),
    "Joins on": "2026-01-01",
  });
  await goTo(admin, "Terminals");
  await inDialog(admin, "Upload terminals", { File: `${PAPER}/lane-exchange/terminals.csv` });
  await goTo(admin, "Distances");
  await inDialog(admin, "Upload distances", { File: `${PAPER}/lane-exchange/distances.csv` });
  await goTo(admin, "Tariff and rule");
  await inDialog(admin, "Add terms", { Rule: "shapley", "Loaded rate": "1,00", "Empty rate": "1" });
  await inDialog(admin, "Add terms", {
    "Valid from": "2026-04-01",
    Rule: "fixed",
    "Carrier A, %": "68,75",
    "Carrier B, %": "31,25",
  });
  await openMonth(admin, "2026-03-01", "2026-03-31");
  await goTo(admin, "Users");
  const [a, b] = [await invite(browser, app, admin, "Carrier A"), await invite(browser, app, admin, "Carrier B")];

  await test.step("A's report is prefilled from its contracts", async () => {
    await goTo(a, "Contract lanes");
    await inDialog(a, "Upload lanes", {
      File: csvFile("origin;destination;trips;revenue", "2;1;1;950,00", "1;3;1;950,00"),
    });
    await inDialog(a, "Add lane", { Origin: "3", Destination: "4", Trips: "1", Revenue: "800" });
    await goTo(admin, "Periods");
    await link(admin, "March 2026").click();
    await link(admin, "Plan and map").click();
    await expect(rowOf(admin, "Round trips", "800,00")).toBeVisible({ timeout: 60_000 });
    await button(admin, "Release to members").click();
    await expect(admin.getByText("Each member can now see")).toBeVisible();
    await goTo(a, "Home");
    await link(a, "Start report").click();
    await expect(a.getByLabel("Loaded km")).toHaveValue("600");
    await expect(a.getByLabel("Revenue, row 3")).toHaveValue("800,00");
    await submitForm(a, "Submit report", { Fuel: "250,50", Drivers: "349,5" });
    await expect(a.getByText("It is waiting for approval")).toBeVisible();
  });

  await test.step("B uploads one lane and types another, with a mistake that loses nothing", async () => {
    await b.reload();
    await link(b, "Start report").click();
    const dialog = await tryDialog(b, "Upload lanes", {
      File: csvFile("origin,destination,trips,revenue,driver", "4,3,1,800,x"),
    });
    await expect(dialog).toContainText("driver");
    await button(dialog, "Done").click();
    await button(b, "Add lane").click();
    await fill(b, { "Origin, row 2": "3", "Destination, row 2": "3", "Trips, row 2": "1", "Revenue, row 2": "800" });
    await submitForm(b, "Submit report", { Fuel: "400" });
    await expect(b.getByRole("main").getByRole("alert")).toContainText("Row 2: Origin and destination are both 3.");
    await submitForm(b, "Submit report", { "Destination, row 2": "2" });
    await expect(b.getByText("It is waiting for approval")).toBeVisible();
  });

  await test.step("lane exchange, by Shapley", async () => {
    await goTo(admin, "Periods");
    await link(admin, "March 2026").click();
    await approveAndRun(admin, { isFlagged: true });
    await expect(rowOf(admin, "Shares and balances", "Carrier A")).toContainText("200,00 €");
    expect(await profits(admin)).toEqual([
      ["A", "1900,00", "2100,00"],
      ["B", "1000,00", "1200,00"],
    ]);
    await inDialog(admin, "Publish to members", FLAGS_CHECKED);
    await goTo(b, "Home");
    await link(b, "Check statement").click();
    await expect(heading(b)).toHaveText("Statement, March 2026");
    await expect(b.getByRole("region", { name: "Your profit" })).toContainText(
      /Profit alone1\.000,00\s€Profit in the alliance1\.200,00\s€/,
    );
  });

  await test.step("backhaul, by fixed shares, entered by the admin", async () => {
    await openMonth(admin, "2026-04-01", "2026-04-30");
    await inDialog(admin, "Upload reports", {
      "Lanes file": `${PAPER}/backhaul/lanes.csv`,
      "Costs file": csvFile("carrier,fuel", "A,600", "B,0"),
      "Mark these reports as submitted": true,
    });
    await approveAndRun(admin, { isFlagged: true });
    expect(await profits(admin)).toEqual([
      ["A", "1300,00", "1575,00"],
      ["B", "400,00", "525,00"],
    ]);
  });
});
