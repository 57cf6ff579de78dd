import { findLink, issueLink } from "../auth/links";
import { db } from "../db";
import { transact } from "../write";
import { isSetUp } from "./get-alliance";

/** The token that guards the first-run page, or null once an alliance exists. For the command line alone. */
export function issueSetupLink(): Promise<string | null> {
  return transact(async (tx) => ((await isSetUp(tx)) ? null : issueLink(tx, "setup", null)));
}

export async function isSetupLink(token: unknown): Promise<boolean> {
  return (await findLink(db(), token, ["setup"])) !== null;
}
