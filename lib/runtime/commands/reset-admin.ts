import { parseArgs } from "node:util";
import { AppError } from "@/lib/base/errors";
import { rescueAdmin } from "@/lib/server/identity/auth/rescue-admin";
import { resolveDataDir } from "../data-dir";
import { withDatabase } from "../with-database";

export const usage = `Usage: laneshare reset-admin --email EMAIL [--data-dir DIR]

Lets a locked-out admin back in: enables the login, ends its password, second step, sessions and tokens,
and prints a link that sets a new password within 24 hours.`;

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { email: { type: "string" }, "data-dir": { type: "string" } } });
  const { email } = values;
  if (!email) throw new AppError("invalid", usage);
  const token = await withDatabase({ dataDir: resolveDataDir(values["data-dir"]) }, () => rescueAdmin(email));
  const base = process.env.LANESHARE_URL;
  console.log(base ? new URL(`/link/${token}`, base).href : `Open this path at the app's address: /link/${token}`);
}
