import { expect, test } from "@playwright/test";
import { earlyMorning } from "../support/morning";
import { appForFile } from "./support/app";
import { inspect } from "./support/inspect";
import { createAlliance, link, goTo, submitForm, inDialog, logIn, rowOf, button } from "./support/steps";

const app = appForFile();

const PHONE = { viewport: { width: 375, height: 700 } };

test("two carriers and the admin go from a plan to a statement on the record", async ({ browser }) => {
  const { timeZone, today } = earlyMorning();
  const admin = await createAlliance(browser, app);
  // Both have a depot in Hamburg, and freight to and from Bremen, 100 km away.
  await app.sql(`
    UPDATE "Alliance" SET "timeZone" = '${timeZone}';
    INSERT INTO "Carrier" (id, code, name, "joinedOn") VALUES ('a', 'A', 'Carrier A', '2020-01-01'), ('b', 'B', 'Carrier B', '2020-01-01');
    INSERT INTO "User" (id, email, name, role, "carrierId", "passwordHash") SELECT c.id, c.id || '@example.com', c.name, 'manager', c.id, "passwordHash" FROM "Carrier" c, "User";
    INSERT INTO "Terminal" (code, name, latitude, longitude) VALUES ('HAM', 'Hamburg', 53.55, 9.99), ('BRE', 'Bremen', 53.08, 8.8);
    INSERT INTO "Distance" (origin, destination, km) VALUES ('HAM', 'BRE', 100);
    INSERT INTO "CarrierFleet" (id, "carrierId", depot, trucks, capacity, "workingDays", opens, closes, "mostDaysAway") SELECT id, id, 'HAM', 2, 33, '{1,2,3,4,5,6,7}', '05:00', '22:00', 1 FROM "Carrier";
    INSERT INTO "ContractLane" (id, "carrierId", origin, destination, reference, "validFrom", trips, pallets) VALUES ('a', 'a', 'HAM', 'BRE', '', '2020-01-01', 1, 20), ('b', 'b', 'BRE', 'HAM', '', '2020-01-01', 1, 25)`);
  const tab = (page, name) => link(page.getByRole("navigation", { name: "Dispatch" }), name).click();

  await test.step("the admin turns dispatch on, and releases a plan", async () => {
    await goTo(admin, "Settings");
    await expect(link(admin, "Dispatch")).toHaveCount(0);
    await admin.getByText("Tours and their record").click();
    await submitForm(admin, "Save dispatch", { "Plan tours": true, From: today, "Days planned": "1" });
    await expect(link(admin, "Dispatch")).toBeVisible();
    await goTo(admin, "Tariff and rule");
    await inDialog(admin, "Add terms", { "Valid from": "2020-01-01", "Members are credited with": "record" });
    await goTo(admin, "Periods");
    await inDialog(admin, "Open period", { "First day": today, "Last day": today });
    await goTo(admin, "Dispatch");
    await expect(admin.getByText("No tours on these days")).toBeVisible();
    await tab(admin, "Plan");
    await submitForm(admin, "Plan the tours", {});
    await expect(admin.getByText("The tours save").locator("..")).toContainText("€450.00");
    await submitForm(admin, "Release the plan", {});
    await expect(admin.getByText("The members have the latest plan")).toBeVisible();
  });

  const [{ carrierId }] = await app.sql(`SELECT "carrierId" FROM "Tour"`);
  const [first, second] = carrierId === "a" ? ["a", "b"] : ["b", "a"];
  const owner = await logIn(browser, app, `${first}@example.com`);
  const driver = await logIn(browser, app, `${second}@example.com`, PHONE);

  await test.step("one carrier declines, and the new plan goes to the other", async () => {
    await goTo(owner, "Dispatch");
    await inDialog(owner, "Decline tour 1", { "Why?": "No driver today" });
    await expect(rowOf(owner, "Freight that no truck takes", "pallets")).toContainText("its tour was given up");
    await admin.reload();
    await expect(rowOf(admin, "What this plan changes", `Carrier ${second.toUpperCase()}`)).toContainText(
      "1 new tour",
      { timeout: 40_000 },
    );
    await submitForm(admin, "Release the plan", {});
    await expect(admin.getByText("The members have the latest plan")).toBeVisible();
    await owner.reload();
    await expect(rowOf(owner, "To hand over", "pallets")).toContainText(
      `Carrier ${second.toUpperCase()}Not yet accepted`,
    );
  });

  await test.step("that one accepts and records the tour on a phone, with a pallet too many", async () => {
    await button(driver, "Menu").click();
    await goTo(driver, "Dispatch");
    await submitForm(driver, "Accept tour 2", {});
    await driver.getByRole("link", { name: /^Tour 2: Accepted/ }).click();
    await expect(driver.getByRole("list", { name: "Stops" })).toContainText("Load 20 pallets of Carrier A, for Bremen");
    await link(driver, "Record the tour").click();
    await expect(button(driver, "Run as planned")).toBeEnabled();
    await driver.getByRole("button", { name: `One more: Carrier ${first.toUpperCase()}` }).click();
    await button(driver, "Record these counts").click();
    await expect(rowOf(driver, "Waiting to be confirmed", "its owner")).toBeVisible();
    await inspect(driver);
  });

  await test.step("the owner objects, and the admin decides and closes the record", async () => {
    await tab(owner, "Record");
    const object = await owner.getByRole("button", { name: /^Object/ }).getAttribute("aria-label");
    await inDialog(owner, object, { "Pallets that you counted": "19", "What happened?": "We loaded 19" });
    await tab(admin, "Record");
    await expect(admin.getByText("counted 19: We loaded 19")).toBeVisible();
    await inspect(admin);
    await inDialog(admin, object.replace("Object", "Decide"), { "Why?": "The list says 19" });
    await admin.getByRole("button", { name: /^Confirm:/ }).click();
    await inDialog(admin, "Close the record now");
    await link(admin, "Go to the period").click();
    await link(admin, "Review the draft").click({ timeout: 60_000 });
    await inDialog(admin, "Publish to members");
  });

  await test.step("each reads its statement", async () => {
    await driver.goto("/");
    await link(driver, "Check statement").click();
    const walk = driver.getByRole("region", { name: "How it adds up" });
    // Alone, each would run a tour of 150 + 200 x 1.50. One such tour did for both.
    await expect(walk).toContainText(/Your stand-alone cost€450.00.*The cost you bore€450.00.*You receive€225.00/);
    await link(driver, "Check your stand-alone cost").click();
    await expect(rowOf(driver, "Stand-alone cost by tour", "Hamburg → Bremen → Hamburg")).toContainText("€450.00");
    await owner.goto("/");
    await link(owner, "Check statement").click();
    await expect(owner.getByRole("region", { name: "How it adds up" })).toContainText("You pay€225.00");
  });
});
