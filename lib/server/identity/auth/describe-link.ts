import { db } from "@/lib/server/core/db";
import { findLink } from "./links";

/** Whom an invitation or reset link is for, or null if it no longer works. The token is the authority. */
export async function describeLink(
  token: string,
): Promise<{ isInvitation: boolean; name: string; email: string } | null> {
  const link = await findLink(db(), token, ["invitation", "reset"]);
  if (!link?.user) return null;
  return { isInvitation: link.purpose === "invitation", name: link.user.name, email: link.user.email };
}
