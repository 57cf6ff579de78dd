import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { expect, it } from "vitest";
import { reviewSettings } from "@/lib/runtime/settings";
import { newDataDir } from "../../support/data-dir";

const SOUND = {
  DATABASE_URL: "postgresql://laneshare:p%2Fw@db.example.com/laneshare?sslmode=verify-full",
  LANESHARE_URL: "https://laneshare.example.com/",
  LANESHARE_SECRET: "s".repeat(32),
  LANESHARE_TRUST_PROXY: "1",
  LANESHARE_DATA_DIR: newDataDir(),
  LANESHARE_LOG: "silent",
  LANESHARE_IDLE_MINUTES: "720",
  LANESHARE_SESSION_HOURS: "1",
  LANESHARE_API_RATE: "1000000",
  PORT: "8080",
  SMTP_URL: "smtps://user:password@mail.example.com",
  SMTP_FROM: "LaneShare <laneshare@example.com>",
  OIDC_ISSUER: "https://login.example.com/tenant/v2.0",
  OIDC_CLIENT_ID: "laneshare",
  OIDC_CLIENT_SECRET: "secret",
  OIDC_NAME: "Company login",
};
const FINE = { faults: [], warnings: [] };

it.each([
  {},
  SOUND,
  Object.fromEntries(Object.keys(SOUND).map((name) => [name, ""])),
  { ...SOUND, OIDC_TRUST_EMAILS_FROM: SOUND.OIDC_ISSUER },
  { ...SOUND, OIDC_ISSUER: "http://127.0.0.1:4000", DATABASE_URL: "postgres://me@/books?host=/run/postgresql" },
])("accepts sound settings, and takes empty ones for none (%#)", (env) => {
  expect(reviewSettings(env, "web")).toEqual(FINE);
});

it.each([
  ["DATABASE_URL", "mysql://db/laneshare"],
  ["DATABASE_URL", "postgresql://user:pass/word@db/laneshare"],
  ["LANESHARE_URL", "laneshare.example.com"],
  ["LANESHARE_URL", "https://example.com/laneshare"],
  ["LANESHARE_SECRET", "s".repeat(31)],
  ["LANESHARE_TRUST_PROXY", "true"],
  ["LANESHARE_DATA_DIR", "package.json"],
  ["LANESHARE_LOG", "verbose"],
  ["LANESHARE_IDLE_MINUTES", "4"],
  ["LANESHARE_SESSION_HOURS", "25"],
  ["LANESHARE_API_RATE", "1e3"],
  ["PORT", "65536"],
  ["SMTP_URL", "mail.example.com:25"],
  ["SMTP_FROM", "laneshare"],
  ["SMTP_FROM", ""],
  ["OIDC_ISSUER", "http://login.example.com"],
  ["OIDC_ISSUER", "http://127.0.0.1.example.com"],
  ["OIDC_ISSUER", ""],
  ["OIDC_CLIENT_SECRET", ""],
  ["OIDC_TRUST_EMAILS_FROM", "1"],
  ["OIDC_TRUST_EMAILS_FROM", "https://login.example.com/organizations/v2.0"],
])("refuses %s=%s", (name, value) => {
  expect(reviewSettings({ ...SOUND, [name]: value }, "web").faults).toEqual([expect.stringMatching(`^${name} `)]);
});

it("refuses a misspelt name, and warns of one it does not know", () => {
  expect(reviewSettings({ LANESHARE_SECERT: "x", LANESHARE_PORT: "tcp://service:80" }, "worker")).toEqual({
    faults: ["LANESHARE_SECERT is not a setting. Did you mean LANESHARE_SECRET?"],
    warnings: ["LANESHARE_PORT is not a setting, and has no effect."],
  });
});

it("asks for what several processes must agree on", () => {
  const env = { ...SOUND, LANESHARE_URL: "", LANESHARE_SECRET: "" };
  expect(reviewSettings(env, "web")).toEqual({
    faults: [],
    warnings: [expect.stringMatching("^LANESHARE_SECRET"), expect.stringMatching("^LANESHARE_URL")],
  });
  expect(reviewSettings(env, "worker").faults).toEqual(["LANESHARE_URL is needed with SMTP_URL."]);
});

it.each(["start", "worker", "verify"])("%s names every fault, quotes no value and touches nothing", (command) => {
  const dataDir = newDataDir();
  const env = { DATABASE_URL: "db://me:hunter2@db", LANESHARE_SECRET: "hunter2", SMTP_URL: "hunter2" };
  const args = ["bin/laneshare.js", command, "--data-dir", dataDir];
  const { status, stderr } = spawnSync(process.execPath, args, { env, encoding: "utf8" });
  expect(status).toBe(2);
  for (const name of [...Object.keys(env), "SMTP_FROM"]) expect(stderr).toContain(`  ${name} `);
  expect(stderr).not.toContain("hunter2");
  expect(existsSync(dataDir)).toBe(false);
});
