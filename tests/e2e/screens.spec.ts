import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "@playwright/test";
import { pages } from "./access/table";
import { demoSubject, appForFile } from "./support/app";
import { button, heading, logIn } from "./support/steps";

const app = appForFile({ demo: true });
let subject;
test.beforeAll(async () => (subject = await demoSubject(app)));

for (const role of ["admin", "manager"]) {
  test(`every page of the ${role} passes axe and fits a phone`, async ({ browser }) => {
    const page = await logIn(browser, app, `${role}@example.com`);
    const addresses = pages(subject).flatMap(([file, address, allowed]) =>
      allowed.includes(role) && typeof address !== "function" ? [address ?? file] : [],
    );
    // The table also names records that the demo does not have, and repeats of pages for one carrier.
    for (const address of addresses.filter((address) => !/undefined|carrier=/.test(address))) {
      await page.setViewportSize({ width: 1280, height: 800 });
      await page.goto(address);
      await expect(heading(page)).toBeVisible();
      const { violations } = await new AxeBuilder({ page }).withTags(["wcag2a", "wcag2aa", "wcag21aa"]).analyze();
      expect
        .soft(
          violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          address,
        )
        .toEqual([]);
      await page.setViewportSize({ width: 375, height: 700 });
      await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth), address).toBe(375);
    }
  });
}

test("a dialog works from the keyboard alone", async ({ browser }) => {
  const page = await logIn(browser, app, "admin@example.com");
  await page.goto("/terminals", { waitUntil: "networkidle" });
  await button(page, "Add terminal").press("Enter");
  await expect(page.getByLabel("Code")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog").getByRole("alert")).toBeFocused();
  await page.keyboard.press("Tab");
  await page.keyboard.type("08512");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("cell", { name: "08512", exact: true })).toBeVisible();
  await expect(button(page, "Add terminal")).toBeFocused();
});
