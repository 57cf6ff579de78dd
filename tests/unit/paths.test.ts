import { expect, it } from "vitest";
import { ownPath } from "@/lib/web/paths";

it("leads a login on to this site alone", () => {
  for (const path of ["/", "/periods/1/plan?carrier=A%2BB"]) expect(ownPath(path)).toBe(path);
  for (const path of [
    undefined,
    "",
    "https://example.com",
    "//example.com",
    "/\\example.com",
    "/\t/example.com",
    "/.//example.com",
    "/%2E//example.com",
    "/a\\..\\/example.com",
    "javascript:1",
  ])
    expect(ownPath(path), path).toBe("/");
});
