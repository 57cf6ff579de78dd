import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { appForFile } from "./support/app";
import { inspect } from "./support/inspect";
import {
  csvFile,
  createAlliance,
  goTo,
  inDialog,
  link,
  heading,
  invite,
  tryDialog,
  rowOf,
  submitForm,
  button,
  approveAndRun,
  downloaded,
} from "./support/steps";

const TINY = "tests/unit/routing/cases/tiny-1";

const app = appForFile();

/** The header and these carriers' rows of a file. */
function rowsFor(name, ...codes) {
  const [header, ...rows] = readFileSync(`${TINY}/${name}.csv`, "utf8").trim().split("\n");
  return csvFile(header, ...rows.filter((row) => codes.includes(row[0])));
}

test("from uploaded orders to a statement, and the tours behind it", async ({ browser }) => {
  const admin = await createAlliance(browser, app);
  await goTo(admin, "Carriers");
  await inDialog(admin, "Upload carriers", {
    File: csvFile("code,name", "A,Carrier A", "B,Carrier B", "C,Carrier C"),
    "Joins on": "2026-01-01",
  });
  await goTo(admin, "Terminals");
  await inDialog(admin, "Upload terminals", { File: `${TINY}/terminals.csv` });
  await goTo(admin, "Tariff and rule");
  await inDialog(admin, "Add terms");
  await goTo(admin, "Periods");
  await expect(link(admin, "Fleets")).toHaveCount(0);
  await inDialog(admin, "Open period", {
    "First day": "2026-03-01",
    "Last day": "2026-03-31",
    "Costs come from": "orders",
  });
  await expect(heading(admin)).toHaveText("March 2026");
  const period = admin.url();

  await goTo(admin, "Fleets");
  await inDialog(admin, "Upload fleets", { File: rowsFor("fleets", "B", "C") });
  await goTo(admin, "Tariff and rule");
  await inDialog(admin, "Edit the terms from 1 Jan 2026", { "Driver hours": "none" });
  await goTo(admin, "Users");
  const a = await invite(browser, app, admin, "Carrier A");

  await test.step("A enters its fleet, uploads its orders and mends a typed one", async () => {
    await goTo(a, "Fleets");
    await inDialog(a, "Add fleet", { Depot: "P0001", Trucks: "2", "Leaves from": "05:00", "Back by": "21:00" });
    await goTo(a, "Home");
    await link(a, "Start report").click();
    await link(a, "Enter the orders").click();
    await inDialog(a, "Upload orders", { File: rowsFor("orders", "A") });

    const typed = { Reference: "X1", Pallets: "2", "Pickup at": "Mühlweg 5, Kassel, DE", "Delivery at": "P0003" };
    const dialog = await tryDialog(a, "Add order", {
      ...typed,
      "Pickup from": "2026-03-03T09:00",
      "Pickup until": "2026-03-03T08:00",
      "Delivery until": "",
    });
    await expect(dialog).toContainText("The pickup window closes before it opens.");
    await inspect(a);
    await inDialog(a, "Add order", { "Pickup until": "2026-03-03T12:00" });
    await expect(rowOf(a, "Orders", "X1")).toContainText("Mühlweg 5, Kassel, DE");
    await inDialog(a, "Remove order X1");
    await expect(a.getByText("3 orders with 28 pallets")).toBeVisible();

    await link(a, "Report").click();
    await submitForm(a, "Submit report", { Fuel: "600", Tours: "1", "Loaded km": "300" });
    await expect(a.getByText("It is waiting for approval")).toBeVisible();
    await link(a, "Orders").click();
    await expect(a.getByText("The report of Carrier A is submitted")).toBeVisible();
    await expect(button(a, "Add order")).toHaveCount(0);
  });

  await test.step("the admin uploads the others, and reviews every group", async () => {
    await admin.goto(period);
    await inDialog(admin, "Upload reports", {
      "Orders file": rowsFor("orders", "B", "C"),
      "Costs file": csvFile("carrier,fuel,tours,loaded_km", "B,499.50,1,233", "C,462,1,208"),
      "Mark these reports as submitted": true,
    });
    await approveAndRun(admin);
    await expect(rowOf(admin, "Every group", "A + B + C")).toContainText(/^A \+ B \+ C9\d€1,561\.50€501\.00/);
    await expect(rowOf(admin, "Tours, alone and together", "Carrier A")).toContainText("of its cost alone");
    await inDialog(admin, "Publish to members");
    await link(admin, "See the tours").click();
    await expect(admin.getByRole("region", { name: "Together, 2 Mar 2026" })).toContainText("€1,561.50");
    await link(admin, "Alone").click();
    await expect(admin.getByRole("region", { name: "Alone, 2 Mar 2026" })).toContainText("€2,062.50");
  });

  await test.step("A checks its statement, and sees no one else's stops", async () => {
    await goTo(a, "Home");
    await link(a, "Check statement").click();
    await expect(heading(a)).toHaveText("Statement, March 2026");
    await expect(a.getByRole("main")).toContainText("€205.15");
    await link(a, "Check your stand-alone cost").click();
    await link(a, "Tour 1").click();
    await expect(rowOf(a, "Steps of the tour", "Pick up").first()).toBeVisible();
    expect(await a.content()).not.toMatch(/P00(?:0[89]|[12]\d)|[BC]\/100/);
    const rows = await downloaded(a, "Stand-alone cost CSV");
    expect(rows.reduce((cents, { cost }) => cents + Number(cost.replace(".", "")), 0)).toBe(826_50);
  });
});
