import { cache } from "react";
import type { Actor } from "@/lib/server/core/access";
import { onceInState, stateOfBooks } from "@/lib/server/core/state-of-books";

const stateForPage = cache(() => stateOfBooks());

/** For a read that is the same for everyone. */
export async function remembered<T>(key: unknown[], read: () => Promise<T>): Promise<T> {
  return onceInState(await stateForPage(), key, read);
}

/** For a use case. Its answer goes to no other user, and to this one only while its rights are the same. */
export function recalled<Args extends unknown[], T>(
  name: string,
  useCase: (actor: Actor, ...args: Args) => Promise<T>,
  actor: Actor,
  ...args: Args
): Promise<T> {
  return remembered([name, actor.userId, actor.role, actor.carrierId, args], () => useCase(actor, ...args));
}
