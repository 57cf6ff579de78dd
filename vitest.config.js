import { defineConfig } from "vitest/config";

const shared = {
  testTimeout: 120_000,
  hookTimeout: 120_000,
  // Files share their process, which spares each the loading and warming up of Prisma and HiGHS.
  isolate: false,
  // West of Greenwich, a calendar date handled as a local time comes out a day early.
  env: { TZ: "America/Los_Angeles", LANESHARE_LOG: "error" },
};

const resolve = { alias: { "@": import.meta.dirname } };

/** Unit tests that mostly wait for the solver or for new processes. `npm run test:unit` leaves them out. */
const SLOW = [
  "allocation/threads",
  "allocation/large",
  "exchange/allocate",
  "exchange/routing",
  "routing/game",
  "routing/hours",
  "routing/router",
  "cli/allocate",
  "cli/route",
  "cli/settings",
  "cli/study",
].map((name) => `tests/unit/${name}.test.ts`);

export default defineConfig({
  resolve,
  test: {
    globalSetup: "tests/support/global-setup.ts",
    // They mostly wait for the one test database, so four suit two cores too. More would use up its connections.
    maxWorkers: 4,
    projects: [
      { resolve, test: { ...shared, name: "unit", include: ["tests/unit/**/*.test.ts"], exclude: SLOW } },
      { resolve, test: { ...shared, name: "slow", include: SLOW } },
      {
        resolve,
        test: { ...shared, name: "db", include: ["tests/db/**/*.test.ts"], globalSetup: "tests/db/global-setup.ts" },
      },
    ],
  },
});
