import { parseArgs } from "node:util";
import { AppError } from "@/lib/base/errors";
import { createTokenFor } from "@/lib/server/identity/tokens/create-token";
import { resolveDataDir } from "../data-dir";
import { withDatabase } from "../with-database";

export const usage = `Usage: laneshare token create --email EMAIL [--data-dir DIR]

Prints an API token with that user's rights. It is shown once, and can be revoked on the API tokens page.`;

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { email: { type: "string" }, "data-dir": { type: "string" } },
  });
  const { email } = values;
  if (positionals.join(" ") !== "create" || !email) throw new AppError("invalid", usage);
  await withDatabase({ dataDir: resolveDataDir(values["data-dir"]) }, async () =>
    console.log(await createTokenFor(email)),
  );
}
