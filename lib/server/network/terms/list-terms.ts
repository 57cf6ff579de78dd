import { ownCarrierId, type Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";
import { findTerms, type TermsView } from "./terms-view";

/** Every member may read the tariff and the rule, but of the fixed shares only its own. */
export function listTerms(actor: Actor): Promise<TermsView[]> {
  return findTerms(db(), {}, ownCarrierId(actor));
}
