import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, it, onTestFinished } from "vitest";

it("studies two lists from a folder outside the installation", () => {
  const cwd = mkdtempSync(path.join(tmpdir(), "study-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const table = (...rows) =>
    `<table>${rows.map((row) => `<tr><td>${row.join("</td><td>")}</td></tr>`).join("")}</table>`;
  writeFileSync(
    path.join(cwd, "A.xls"),
    table(["Date", "From", "To", "Pallets"], ["2026-03-02", "K&ouml;ln", "Hamburg", 3]),
  );
  writeFileSync(path.join(cwd, "B.csv"), "date,from,to,pallets\n2026-03-02,Hamburg,Köln,3");
  const args = [
    path.resolve("bin/laneshare.js"),
    "study",
    "A.xls",
    "B.csv",
    "--country",
    "DE",
    "--out",
    "out",
    "--json",
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  expect(Number(JSON.parse(stdout).totalSavings)).toBeGreaterThan(0);
  expect(readdirSync(path.join(cwd, "out"))).toEqual(["A.pdf", "B.pdf", "study.pdf"]);
});
