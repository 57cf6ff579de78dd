import { expect, test } from "@playwright/test";
import { demoSubject, appForFile } from "./support/app";
import { button, csvFile, downloaded, fill, goTo, heading, link, logIn, rowOf, submitForm } from "./support/steps";

const app = appForFile({ demo: true });
let subject;
test.beforeAll(async () => (subject = await demoSubject(app)));

const cents = (text) => Number(text.replace(/\D/g, ""));
const runsOn = (page) => page.getByRole("table", { name: "Runs on the map" }).locator("tbody tr");

test("the admin sees the whole plan on an offline map", async ({ browser }) => {
  const admin = await logIn(browser, app, "admin@example.com");
  const hosts = new Set();
  admin.on("request", (request) => hosts.add(new URL(request.url()).origin));
  await admin.goto(`/periods/${subject.final}/review`);
  await expect(admin.getByRole("region", { name: "Routes through exchange points" })).toContainText(
    "No routes can cost less than",
  );
  await link(admin, "Plan and map").click();

  const map = admin.getByRole("img", { name: /^Map of the runs/ });
  await expect(map).toContainText("Frankfurt");
  const together = await runsOn(admin).allTextContents();
  await button(admin, "Alone").click();
  await expect(runsOn(admin)).not.toHaveText(together);
  await admin.getByLabel("Loaded", { exact: true }).uncheck();
  await admin.getByLabel("Terminal", { exact: true }).selectOption("HAM");
  expect((await runsOn(admin).allTextContents()).filter((row) => !/Hamburg.*empty$/.test(row))).toEqual([]);
  await expect(runsOn(admin)).not.toHaveCount(0);
  await button(admin, "Zoom in").click();
  await map.press("ArrowLeft");
  await expect(map).toHaveAttribute("viewBox", /^1\d\d(\.\d+)? 155 400 310$/);

  const [{ cost }] = await app.sql(
    `SELECT "standAloneCost" - "plannedSavings" AS cost FROM "Settlement" WHERE "periodId" = $1`,
    [subject.final],
  );
  const rows = await downloaded(admin, "Round trips CSV");
  expect(rows.reduce((total, row) => total + cents(row.cost), 0)).toBe(Number(cost));
  expect(new Set(rows.map((row) => row.carrier)).size).toBe(6);
  await expect(admin.getByRole("table", { name: "Planned against realised" })).toContainText("Tonnes of CO₂");
  expect([...hosts]).toEqual([app.url]);
});

test("a carrier sees its own round trips ahead of the period, and why it got its share", async ({ browser }) => {
  const staff = await logIn(browser, app, "staff@example.com");
  await link(staff, "Your round trips").click();
  await expect(staff.getByText("Nordmöwe Cargo. Ahead, from the contracts.")).toBeVisible();
  await expect(staff.getByRole("img", { name: /^Map of the runs/ })).toContainText("Hamburg");
  await expect(staff.getByRole("region", { name: "Who runs what" })).toHaveCount(0);
  expect(new Set((await downloaded(staff, "Round trips CSV")).map((row) => row.carrier))).toEqual(new Set(["NORD"]));
  await expect(staff.getByRole("table", { name: "Who carries the freight" }).locator("tbody tr")).toHaveCount(8);

  await staff.goto(`/periods/${subject.final}/statements/${subject.nord}`);
  const why = staff.getByRole("region", { name: "Why this share" });
  for (const text of ["Backhauls", "Your weight", "Your share then", "Nucleolus"])
    await expect(why).toContainText(text);
});

test("the admin tries a candidate and a leaver", async ({ browser }) => {
  const admin = await logIn(browser, app, "admin@example.com");
  await goTo(admin, "What-if");
  await link(admin, "New what-if").click();
  await expect(button(admin, "Work it out")).toBeEnabled();
  for (const change of ["A candidate joins", "A member leaves"]) await admin.getByText(change).click();
  await fill(admin, {
    "Candidate's name": "Newcomer",
    "Candidate's code": "NEW",
    "Its lanes": csvFile("origin,destination,trips,pallets", "FRA,XXX,8,200"),
  });
  await submitForm(admin, "Work it out", { Name: "Swap", "Who leaves": "VLTA" });
  await expect(admin.getByRole("main").getByRole("alert")).toContainText("row 2, column destination");
  await submitForm(admin, "Work it out", { "Its lanes": csvFile("origin,destination,trips,pallets", "FRA,HAM,8,200") });
  await expect(heading(admin)).toHaveText("Swap");
  await expect(rowOf(admin, "Each member's share", "Newcomer")).toContainText(/Not a member€[\d,]+\.\d\d/, {
    timeout: 60_000,
  });
  await expect(rowOf(admin, "Each member's share", "VLTA")).toContainText(/%Not a member-€/);
  await goTo(admin, "What-if");
  await expect(rowOf(admin, "What-ifs", "Swap")).toContainText("Newcomer joins, with 1 lane.");
});
