import { expect, test } from "@playwright/test";
import { appForFile } from "./support/app";
import {
  button,
  createAlliance,
  csvFile,
  downloaded,
  goTo,
  inDialog,
  invite,
  link,
  rowOf,
  submitForm,
} from "./support/steps";

const app = appForFile();

const SHIPMENTS = csvFile(
  "Shipments by day",
  "",
  "Ship Date;Origin Zip;Dest Zip;Gross;Notes",
  "03/04/2026;4101;08512;20000;",
  "03/09/2026;04101;08512;10000;rush",
  "03/09/2026;04101;99999;500;",
  "03/10/2026;04101;08512;-7;",
);

test("a carrier goes from its shipment list to a submitted report", async ({ browser }) => {
  const admin = await createAlliance(browser, app, {
    Currency: "USD",
    Units: "imperial",
    "Number and date format": "en-US",
  });
  await goTo(admin, "Carriers");
  await inDialog(admin, "Add carrier", { Name: "Carrier A", Code: "A", "Joins on": "2026-01-01" });
  await goTo(admin, "Periods");
  await inDialog(admin, "Open period", { "First day": "2026-03-01", "Last day": "2026-03-31" });
  await goTo(admin, "Users");
  const manager = await invite(browser, app, admin, "Carrier A");

  await goTo(manager, "Import");
  await submitForm(manager, "Read it", { File: SHIPMENTS });
  const question = manager.getByRole("region", { name: "The file leaves this open" });
  await question.getByLabel(/03\/04\/2026/).selectOption("mdy");
  await button(question, "Go on").click();
  await question.getByLabel(/In which country/).selectOption("US");
  await button(question, "Go on").click();
  await expect(manager.getByText("Rows used")).toBeVisible();

  await manager.getByText("Change the columns or the options").click();
  await submitForm(manager, "Read again", { Weight: "Gross", "Weights in": "lb" });
  await expect(manager.getByRole("region", { name: "Rejected rows" })).toContainText(
    "No usable pallets, weight or size",
  );
  await expect(rowOf(manager, "Places", "99999")).toContainText("Not found");
  expect((await downloaded(manager, "Rejected rows CSV", ";")).map((row) => row["Why rejected"].slice(0, 5))).toEqual([
    "Row 6",
    "Row 7",
  ]);

  await inDialog(manager, "Change 99999", { Terminal: "08512" });
  await expect(rowOf(manager, "What would change", "04101 to 08512")).toContainText("2 trips, 19.77 pallets");
  await manager.getByRole("button", { name: /^Apply/ }).dblclick();
  await link(manager, "Go to March 2026").click();
  await expect(manager.getByLabel("Pallets, row 1")).toHaveValue("19.77");
  await submitForm(manager, "Submit report", { Fuel: "900", "Loaded miles": "700" });
  await expect(manager.getByText("It is waiting for approval")).toBeVisible();
});
