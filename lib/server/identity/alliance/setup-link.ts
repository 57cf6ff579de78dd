import { isSetUp } from "@/lib/server/core/alliance/get-alliance";
import { db } from "@/lib/server/core/db";
import { transact } from "@/lib/server/core/write";
import { findLink, issueLink } from "../auth/links";

/** The token that guards the first-run page, or null once an alliance exists. For the command line alone. */
export function issueSetupLink(): Promise<string | null> {
  return transact(async (tx) => ((await isSetUp(tx)) ? null : issueLink(tx, "setup", null)));
}

export async function isSetupLink(token: unknown): Promise<boolean> {
  return (await findLink(db(), token, ["setup"])) !== null;
}
