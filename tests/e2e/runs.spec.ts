import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "@playwright/test";
import { appForFile } from "./support/app";
import { button, createAlliance, csvFile, goTo, inDialog, link, rowOf } from "./support/steps";

const NETWORK = "tests/fixtures/networks/carriers-030";
const CODES = Array.from({ length: 30 }, (_, index) => `C${String(index + 1).padStart(3, "0")}`);

const app = appForFile({ args: ["--no-worker"] });

test("a large run is followed, cancelled and run again, and an empty core is explained", async ({ browser }) => {
  const admin = await createAlliance(browser, app);
  await goTo(admin, "Carriers");
  await inDialog(admin, "Upload carriers", { File: csvFile("code", ...CODES), "Joins on": "2026-01-01" });
  await goTo(admin, "Terminals");
  await inDialog(admin, "Upload terminals", { File: `${NETWORK}/terminals.csv` });
  await goTo(admin, "Tariff and rule");
  await inDialog(admin, "Add terms", { "Longest wait": "" });
  await goTo(admin, "Periods");
  await inDialog(admin, "Open period", { "First day": "2026-03-01", "Last day": "2026-03-31" });
  const costs = csvFile("carrier,fuel", ...CODES.map((code) => `${code},160000`));
  await inDialog(admin, "Upload reports", {
    "Lanes file": `${NETWORK}/lanes.csv`,
    "Costs file": costs,
    "Mark these reports as submitted": true,
  });
  await button(admin, "Approve 30 submitted").click();

  await expect(admin.getByText("No worker is running")).toBeVisible();
  await button(admin, "Cancel run").click();
  await expect(admin.getByText("The last run was cancelled.")).toBeVisible();
  const worker = spawn(process.execPath, ["bin/laneshare.js", "worker"], {
    env: { ...process.env, DATABASE_URL: app.databaseUrl() },
  });
  try {
    await button(admin, "Run again").click();
    await expect(admin.getByRole("progressbar")).toHaveAttribute("aria-valuenow", /^[1-9]/, { timeout: 60_000 });
    await link(admin, "Review the draft").click({ timeout: 120_000 });
    await expect(admin.getByText("This is proven for every possible group")).toBeVisible();
    await expect(rowOf(admin, "Contributions and weights", "C001")).toContainText(/0\.9\d+ to 0\.9\d+/);
    await expect(admin.getByRole("region", { name: "Groups that hold the split in place" })).toBeVisible();

    await link(admin, "Overview").click();
    await inDialog(admin, "Edit this period", { "Costs come from": "table" });
    const pairs = ["C001+C002", "C001+C003", "C002+C003"].map((pair) => `${pair},1900`);
    await inDialog(admin, "Upload cost table", {
      File: csvFile("coalition,cost", "C001,1000", "C002,1000", "C003,1000", ...pairs, "C001+C002+C003,2880"),
    });
    await expect(admin.getByText("Out of date")).toBeVisible();
    await expect(admin.getByText("Draft", { exact: true })).toBeVisible({ timeout: 60_000 });
    await link(admin, "Review the draft").click();
    await expect(admin.getByText("Any split leaves some group at least €20.00 short.")).toBeVisible();
    await expect(admin.getByText(/The largest alliance that has a stable split is C001 and C002/)).toBeVisible();
    await expect(admin.getByRole("region", { name: "Why no split is stable" })).toContainText(
      "the claims come to €150.00, and the alliance plans to save only €120.00",
    );
  } finally {
    worker.kill();
    await once(worker, "exit");
  }
});
