import { expect, it } from "vitest";
import { isEventCode } from "@/lib/audit/events";
import { listAudit } from "@/lib/server/workflows/audit/list-audit";
import { withRelease } from "./releases";

const { actor } = withRelease();

it("knows every entry in release 1's backup, and finds those of a carrier that has no users", async () => {
  const admin = await actor("admin");
  const { rows, actions } = await listAudit(admin, { carrier: "ZUBR" });
  expect(actions.filter(([code]) => !isEventCode(code))).toEqual([]);
  expect(rows.map(({ number }) => number).reverse()).toEqual([
    8, 9, 31, 34, 38, 40, 41, 47, 49, 53, 55, 58, 60, 67, 70, 72, 73, 76, 78, 81, 90, 96, 98,
  ]);
});
