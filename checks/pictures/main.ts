// Takes the manual's pictures from the demo, so that they always show the product as it is.
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { chromium, type Page } from "@playwright/test";
import pg from "pg";
import { packageRoot } from "@/lib/runtime/package-root";
import { camt } from "@/tests/support/bank-files";
import { launchOptions } from "@/tests/support/browser";
import { newDataDir } from "@/tests/support/data-dir";
import { FIRM_LISTS } from "@/tests/support/firm-lists";
import { Program } from "../support/program";

interface Subject {
  nord: string;
  open: string;
  final: string;
  iban: string;
  amount: string;
  reference: string;
}

const SUBJECT = `SELECT c.id AS nord, (SELECT id FROM "Period" WHERE status = 'open') AS open, d.id AS final,
    (SELECT bank->>'iban' FROM "Alliance") AS iban, round(p.amount / 100.0, 2)::text AS amount,
    'LS-' || to_char(d."startsOn", 'YYYYMMDD') || '-1-' || c.code AS reference
  FROM "Payment" p JOIN "Carrier" c ON c.id = p."payerId" JOIN "Settlement" s ON s.id = p."settlementId"
    JOIN "Period" d ON d.id = s."periodId"
  WHERE c.code = 'NORD' ORDER BY s.number DESC LIMIT 1`;

const root = packageRoot();
const program = new Program(path.join(root, "bin/laneshare.js"), { cwd: tmpdir(), dataDir: newDataDir() });
const browser = await chromium.launch(await launchOptions());

async function logIn(role: string): Promise<Page> {
  const page = await browser.newPage({ baseURL: program.url, viewport: { width: 1200, height: 760 } });
  await page.goto("/login");
  await page.getByLabel("Email").fill(`${role}@example.com`);
  await page.getByLabel("Password", { exact: true }).fill(/Password: (\S+)/.exec(program.banner)?.[1] ?? "");
  await press(page, "Log in");
  await page.waitForURL("/");
  return page;
}

function press(page: Page, name: string): Promise<void> {
  return page.getByRole("button", { name, exact: true }).click();
}

async function take(page: Page, name: string, address?: string): Promise<void> {
  if (address) await page.goto(address, { waitUntil: "networkidle" });
  await page.screenshot({ path: path.join(root, "docs/guide/pictures", `${name}.png`), animations: "disabled" });
}

try {
  await program.start("--demo");
  const client = new pg.Client(program.postgres.url);
  await client.connect();
  const [{ nord, open, final, iban, amount, reference }] = (await client.query<Subject>(SUBJECT)).rows;
  await client.end();
  fs.mkdirSync(path.join(root, "docs/guide/pictures"), { recursive: true });

  const manager = await logIn("manager");
  await take(manager, "board", "/dispatch");
  await take(manager, "report", `/periods/${open}/reports/${nord}`);
  await take(manager, "statement", `/periods/${final}/statements/${nord}`);
  await take(manager, "payments", "/payments");

  const admin = await logIn("admin");
  await take(admin, "period", `/periods/${open}`);
  await take(admin, "review", `/periods/${final}/review`);
  await admin.goto("/payments/statement", { waitUntil: "networkidle" });
  const buffer = Buffer.from(camt(iban, [{ amount, text: reference, day: new Date().toISOString().slice(0, 10) }]));
  await admin
    .getByLabel("Statement", { exact: true })
    .setInputFiles({ name: "statement.xml", mimeType: "text/xml", buffer });
  await press(admin, "Read statement");
  await admin.getByText("Book these entries").waitFor();
  await take(admin, "bank");

  await admin.goto("/studies", { waitUntil: "networkidle" });
  await admin.getByLabel("Lists of shipments").setInputFiles(FIRM_LISTS);
  await admin.getByLabel("Include the alliance's members").uncheck();
  await press(admin, "Start the study");
  await admin.getByLabel('In which unit is the column "Gewicht"?').selectOption("kg");
  await press(admin, "Go on");
  await admin.getByRole("table", { name: "Each firm's share" }).waitFor({ timeout: 120_000 });
  await take(admin, "study", admin.url());
} finally {
  await browser.close();
  await program.stop();
  program.removeData();
}
