import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect } from "@playwright/test";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const OPTIONS = { runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], resultTypes: ["violations"] };

/** The page as it stands has no violation of any impact, and fits a phone. */
export async function inspect(page, label = page.url()) {
  await page.evaluate(AXE);
  const violations = await page.evaluate(
    async (options) => (await globalThis.axe.run(options)).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    OPTIONS,
  );
  expect.soft(violations, label).toEqual([]);
  const wide = page.viewportSize();
  await page.setViewportSize({ width: 375, height: 700 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth), label).toBe(375);
  await page.setViewportSize(wide);
}
