import { expect, test } from "@playwright/test";
import { appForFile } from "./support/app";
import {
  csvFile,
  createAlliance,
  goTo,
  inDialog,
  heading,
  invite,
  tryDialog,
  button,
  rowOf,
  link,
  fill,
  submitForm,
  downloaded,
  FLAGS_CHECKED,
} from "./support/steps";

const app = appForFile();

const SHIPMENTS = csvFile(
  "carrier,date,origin,destination,pallets",
  ...["B,2026-03-09,X,Y,12", "B,2026-03-16,X,Y,12", "B,2026-03-18,X,Y,4", "B,2026-03-24,X,Y,12"],
);

test("freight is settled on its real days, from a member's own first day", async ({ browser }) => {
  const admin = await createAlliance(browser, app);
  await goTo(admin, "Carriers");
  await inDialog(admin, "Upload carriers", {
    File: csvFile("code,name,joined_on", "A,Carrier A,2026-01-01", "B,Carrier B,2026-03-16"),
  });
  await goTo(admin, "Terminals");
  await inDialog(admin, "Upload terminals", { File: csvFile("code", "X", "Y") });
  await goTo(admin, "Distances");
  await inDialog(admin, "Upload distances", { File: csvFile("origin,destination,km", "X,Y,100") });
  await goTo(admin, "Tariff and rule");
  await inDialog(admin, "Add terms", { "Loaded rate": "1", "Empty rate": "1" });
  await expect(admin.getByText("Longest wait: same day only")).toBeVisible();
  await goTo(admin, "Periods");
  await inDialog(admin, "Open period", { "First day": "2026-03-01", "Last day": "2026-03-31" });
  await expect(heading(admin)).toHaveText("March 2026");
  const period = admin.url();
  await goTo(admin, "Users");
  const manager = await invite(browser, app, admin, "Carrier A");

  await test.step("a contract's weekday dates the report, and one day is corrected", async () => {
    await goTo(manager, "Contract lanes");
    const dialog = await tryDialog(manager, "Add lane", { Origin: "X", Destination: "Y", Pallets: "50" });
    await expect(dialog.getByRole("alert")).toContainText("Trips is missing");
    await button(dialog, "Mon").click();
    await inDialog(manager, "Add lane", { Trips: "5" });
    await expect(rowOf(manager, "Contract lanes", "Mon")).toBeVisible();

    await manager.goto(`${period}/plan`);
    await link(manager, "Report").click();
    await expect(button(manager, "Submit report")).toBeEnabled();
    await button(manager, "Day by day, row 1").click();
    await fill(manager, { "Pallets on 16 Mar 2026, row 1": "20", "Pallets on 30 Mar 2026, row 1": "" });
    await expect(manager.getByLabel("Pallets, row 1")).toHaveValue("50");
    await expect(manager.getByLabel("Trips, row 1")).toHaveValue("4");
    await submitForm(manager, "Submit report", { Fuel: "800", "Loaded km": "400", "Empty km": "400" });
    await expect(manager.getByText("It is waiting for approval")).toBeVisible();
  });

  await test.step("a shipment from before its carrier joined is listed and left out", async () => {
    await goTo(admin, "Import");
    await submitForm(admin, "Read it", { File: SHIPMENTS });
    await expect(admin.getByRole("region", { name: "Rejected rows" })).toContainText(
      "Outside the carrier's membership",
    );
    await admin.getByRole("button", { name: /^Apply/ }).click();
    await link(admin, "Go to March 2026").click();
  });

  await test.step("a cost in the wrong currency must be confirmed twice", async () => {
    await inDialog(admin, "Upload reports", {
      "Costs file": csvFile("carrier,fuel,loaded_km,empty_km", "B,1720,200,200"),
      "Mark these reports as submitted": true,
    });
    await expect(button(admin, "Approve 1 unflagged")).toBeVisible();
    await expect((await tryDialog(admin, "Approve 2 submitted", {})).getByRole("alert")).toContainText("Carrier B");
    await inDialog(admin, "Approve 2 submitted", FLAGS_CHECKED);
    await link(admin, "Review the draft").click({ timeout: 120_000 });
    await expect(admin.getByText("These reports look out of line, and the figures rest on them")).toBeVisible();
    await expect(admin.getByText("Some stand-alone costs may be too high")).toBeVisible();
    await inDialog(admin, "Publish to members", FLAGS_CHECKED);
  });

  await test.step("the calendar shows the one shared truck", async () => {
    await link(admin, "Plan and map").click();
    await admin.getByTitle("16 Mar 2026: 1 truck").click();
    await expect(rowOf(admin, "Trucks by day", "X → Y")).toContainText(/1\s*32$/);
    await expect(admin.getByText("The loaded trucks that leave on 16 Mar 2026")).toBeVisible();
    const trucks = await downloaded(admin, "Trucks by day CSV");
    expect(trucks.map(({ date }) => date.slice(8))).toEqual(["02", "09", "16", "18", "23", "24"]);
    expect(trucks.filter(({ carrier, date }) => carrier === "B" && date < "2026-03-16")).toEqual([]);
  });

  await test.step("the member checks its stand-alone cost", async () => {
    await manager.reload();
    await link(manager, "Statement").click();
    await link(manager, "Check your stand-alone cost").click();
    await expect(rowOf(manager, "Stand-alone cost by lane", "X → Y")).toContainText("37.9%");
    expect(await downloaded(manager, "Download CSV")).toMatchObject([{ trucks: "4", empty_km: "400", cost: "800.00" }]);
  });

  await test.step("a what-if charts the savings against the wait", async () => {
    await admin.goto("/what-if/new");
    await expect(button(admin, "Work it out")).toBeEnabled();
    await admin.getByText("The longest wait changes").click();
    await submitForm(admin, "Work it out", { Name: "A day", "Longest wait": "1" });
    await expect(rowOf(admin, "Savings by longest wait", "Up to 1 day")).toContainText("€400.00", { timeout: 60_000 });
    await expect(admin.getByRole("figure", { name: "Savings against waiting days" })).toBeVisible();
  });
});
