import { notFound, type Actor } from "@/lib/server/core/access";
import { snapshot, type Tx } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { carrierFilter, findCarrier } from "@/lib/server/core/find-carrier";
import { findPeriod } from "@/lib/server/periods/find-period";
import type { Books } from "@/lib/settlement/books";
import type { PoolingAssumed } from "@/lib/settlement/pooling";
import { loadBooks, revisionOf } from "./load-books";
import { readPooling } from "./read-assumptions";

/** `getBooks`, for a use case that goes on reading from the same state. */
export async function findBooks(tx: Tx, actor: Actor, input: Input): Promise<Books> {
  const carrierId = input.carrierId
    ? (await findCarrier(tx, actor, input.carrierId)).id
    : await carrierFilter(tx, actor, input.carrier);
  const { id } = await findPeriod(tx, actor, input.periodId);
  const [books] = await loadBooks(tx, actor, { id }, { carrierId, revision: revisionOf(input) });
  if (!books) throw notFound("settlement");
  return books;
}

/** A period's settlement, as far as the actor may see it. `carrier` (a code) or `carrierId` picks one member,
 * and `revision` one other than the latest. */
export function getBooks(actor: Actor, input: Input): Promise<Books> {
  return snapshot((tx) => findBooks(tx, actor, input));
}

export function getBooksWithPooling(
  actor: Actor,
  input: Input,
): Promise<{ books: Books; pooling: PoolingAssumed | null }> {
  return snapshot(async (tx) => {
    const books = await findBooks(tx, actor, input);
    return { books, pooling: await readPooling(tx, books.settlementId) };
  });
}
