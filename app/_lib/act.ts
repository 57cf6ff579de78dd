import { refresh } from "next/cache";
import { failure, LOGGED_OUT, type ActionResult, type Failure, type Success } from "@/components/form/result";
import { AppError, isAppError } from "@/lib/base/errors";
import type { Actor } from "@/lib/server/core/access";
import type { Input } from "@/lib/server/core/fields";
import { log } from "@/lib/server/core/log";
import { currentActor } from "./session";

export function toFailure(error: unknown): Failure {
  if (isAppError(error)) return failure(error.code, error.message, error.problems);
  log.error({ error }, "request failed");
  return failure(
    "internal",
    "Something went wrong on the server, so this may not have been saved. Sending it again from here is safe.",
  );
}

export const loggedOut = (): AppError => new AppError("unauthenticated", LOGGED_OUT);

/** Runs a server action that needs no login, and turns its outcome into what a form can show. */
export async function attempt<Data>(
  form: FormData,
  work: (input: Input) => Promise<Success<Data>>,
): Promise<ActionResult<Data>> {
  try {
    if (!(form instanceof FormData)) throw new AppError("invalid", "This action takes a form.");
    return { ok: true, ...(await work(Object.fromEntries(form))) };
  } catch (error) {
    return toFailure(error);
  }
}

/** Runs a server action as the logged-in user, and then refreshes the page. The use case does the authorising. */
export function act<Data>(
  form: FormData,
  work: (actor: Actor, input: Input) => Promise<Success<Data>>,
): Promise<ActionResult<Data>> {
  return attempt(form, async (input) => {
    const actor = await currentActor();
    if (!actor) throw loggedOut();
    const requestKey =
      typeof input.requestKey === "string" ? input.requestKey.replace(/[^\w-]/g, "").slice(0, 100) : undefined;
    const notices: string[] = [];
    const result = await work({ ...actor, requestKey, notify: (notice) => notices.push(notice) }, input);
    if (!result.redirect) refresh();
    return { ...result, notices };
  });
}

/** A list that a form sends as JSON text. The use case refuses what cannot be read. */
export function jsonField(value: unknown): unknown {
  try {
    return JSON.parse(String(value));
  } catch {
    return undefined;
  }
}
