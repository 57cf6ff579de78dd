import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tests/support/browser";

export default defineConfig({
  testDir: "tests/e2e",
  workers: process.env.CI ? 2 : 1,
  forbidOnly: true,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    launchOptions: await launchOptions(),
    locale: "en-GB",
    timezoneId: "America/Los_Angeles",
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
  },
});
