import { AppError } from "@/lib/base/errors";
import { OVERSEERS, ROLE_NAMES, type Role } from "@/lib/base/roles";

/** Who is asking. Every use case takes one and authorises it before anything else. */
export interface Actor {
  userId: string;
  name: string;
  email: string;
  role: Role;
  carrierId: string | null;
  sessionId?: string;
  /** When the session's user last proved who it is. */
  provedAt?: Date | null;
  tokenId?: string;
  /** Set for an API token that may only read. */
  isReadOnly?: boolean;
  /** Names one submission of a form. A second write with the same key does nothing. */
  requestKey?: string;
  /** Names one API call. A repeat does nothing either, and gets the first one's result. */
  idempotencyKey?: string;
  /** Takes remarks that are no refusal but must be seen, such as a column that was not used. */
  notify?: (notice: string) => void;
}

export function isOverseer(actor: Actor): boolean {
  return OVERSEERS.includes(actor.role);
}

export function requireRole(actor: Actor, ...roles: Role[]): void {
  if (!roles.includes(actor.role)) {
    throw new AppError("forbidden", `Your role (${ROLE_NAMES[actor.role]}) does not allow this.`);
  }
}

const FRESH_MS = 10 * 60_000;

/** For what a thief with someone's open session must not do: redirect money, or make a way in that outlasts it. */
export function requireFreshLogin({ provedAt }: Actor): void {
  if (!provedAt || Date.now() - provedAt.getTime() > FRESH_MS)
    throw new AppError("stale_login", "This needs a fresh login. Nothing is saved until you confirm that it is you.");
}

export function notFound(what: string): AppError {
  return new AppError("not_found", `That ${what} does not exist, or is not open to you.`);
}

/** The one carrier whose rows the actor may touch, for use in a query; undefined, so no filter, for overseers. */
export function ownCarrierId(actor: Actor): string | undefined {
  if (isOverseer(actor)) return undefined;
  if (actor.carrierId === null) throw notFound("carrier");
  return actor.carrierId;
}
