import { expect, it } from "vitest";
import { identifySession } from "@/lib/server/auth/identify";
import { logIn } from "@/lib/server/auth/log-in";
import { startDemo } from "@/lib/server/demo/load-demo";
import { listPeriods } from "@/lib/server/periods/list-periods";
import { getHistory } from "@/lib/server/settlements/get-history";
import { withFreshDatabase } from "./support";

withFreshDatabase();

it("holds twelve final months and an open one, and gets a new password at each start", async () => {
  const first = await startDemo();
  const { password } = await startDemo();
  expect(password).not.toBe(first.password);
  const as = async (role) => identifySession(await logIn(`${role}@example.com`, password, "home"));

  const history = await getHistory(await as("auditor"), {});
  expect(history.map((books) => [books.status, books.lines.length])).toEqual(Array(12).fill(["final", 6]));
  expect(history.every((books) => books.lines.every((line) => line.share > 0n))).toBe(true);
  const [open] = await listPeriods(await as("manager"));
  expect(open).toMatchObject({ status: "open", reports: [{ state: "draft" }] });
});
