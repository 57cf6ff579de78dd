import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { unzipSync } from "fflate";
import { extractText } from "unpdf";
import { FIRM_LISTS } from "../support/firm-lists";
import { appForFile } from "./support/app";
import { inspect } from "./support/inspect";
import { button } from "./support/steps";

const app = appForFile();

test("five firms' files become their owners' reports in twelve steps, and then an alliance", async ({ browser }) => {
  const [context, stranger] = [await browser.newContext({ locale: "de-DE" }), await browser.newContext()];
  app.contexts.push(context, stranger);
  const page = await context.newPage();
  await page.goto(app.setupLink);
  await expect(page.getByLabel("Number and date format")).toHaveValue("de-DE");
  const download = page.waitForEvent("download", { timeout: 90_000 });
  const steps = [
    () => page.getByLabel("Your name").fill("Admin"),
    () => page.getByLabel("Email").fill("admin@example.com"),
    () => page.getByLabel("Password", { exact: true }).fill("correct horse battery staple"),
    () => button(page, "First see if it would pay").click(),
    () => page.getByLabel("Lists of shipments").setInputFiles(FIRM_LISTS),
    () => button(page, "Start the study").click(),
    () => page.getByLabel('In which unit is the column "Gewicht"?').selectOption("kg"),
    () => button(page, "Go on").click(),
    () => page.getByRole("link", { name: "All PDFs" }).click(),
  ];
  expect(steps.length).toBeLessThanOrEqual(12);
  for (const step of steps) await step();

  const reports = unzipSync(readFileSync(await (await download).path()));
  expect(Object.keys(reports)).toHaveLength(6);
  const { text } = await extractText(reports["WARTA-PRZEWOZY.pdf"], { mergePages: true });
  expect(text).toContain("Would it pay for Warta Przewozy?");
  expect(text).toContain("Poznań, PL to Hamburg, DE");
  await expect(page.getByRole("table", { name: "The lists" })).toContainText("48 of 48");
  expect(await app.sql(`SELECT id FROM "Period" UNION SELECT id FROM "Carrier"`)).toEqual([]);
  await inspect(page);

  await button(page, "Ask a firm").click();
  await page.getByLabel("The firm's name").fill("Sixth Firm");
  await button(page, "Make the link").click();
  const other = await stranger.newPage();
  await other.goto(await page.getByLabel("One-time link").inputValue());
  await button(page, "Done").click();
  await expect(other.locator("body")).not.toContainText("Warta");
  await inspect(other);
  // Larger than what a stranger may otherwise send.
  const rows = Array.from(
    { length: 2_000 },
    (_, at) => `2026-0${2 + (at % 2)}-27,Kassel,Köln,0.1,shipment number ${at}`,
  );
  const buffer = Buffer.from(["date,from,to,pallets,note", ...rows].join("\n"));
  await other.getByLabel("Your list of shipments").setInputFiles({ name: "export.csv", mimeType: "text/csv", buffer });
  await button(other, "Send the list").click();
  await expect(other.getByText("Your list has arrived")).toBeVisible();

  await page.reload();
  await expect(page.getByRole("table", { name: "Each firm's share" })).toContainText("Sixth Firm", { timeout: 60_000 });
  await button(page, "Make it an alliance").click();
  await button(page, "Add the firms").click();
  await expect(page.getByText("Added 6 carriers with 12 contract lanes.")).toBeVisible();
});
