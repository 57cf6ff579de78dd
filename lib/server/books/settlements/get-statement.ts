import type { Actor } from "@/lib/server/core/access";
import { snapshot } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import type { Books } from "@/lib/settlement/books";
import type { PoolingAssumed } from "@/lib/settlement/pooling";
import { revisionsOf, type Revisions } from "../corrections/revisions";
import { responsesTo, type Responses } from "../disputes/responses";
import { explainShare, type ShareExplanation } from "./explain-share";
import { findBooks } from "./get-books";
import { readPooling, doubtedMembers } from "./read-assumptions";

export interface Statement {
  books: Books;
  revisions: Revisions;
  responses: Responses;
  /** Null if the member had no freight. */
  why: ShareExplanation | null;
  /** Null unless its costs come from lanes. */
  pooling: PoolingAssumed | null;
  /** Why its stand-alone cost looks too high. */
  doubts: string[];
}

/** All that the statement of the member `carrierId` shows, from one state of the books. */
export function getStatement(actor: Actor, input: Input): Promise<Statement> {
  return snapshot(async (tx) => {
    const books = await findBooks(tx, actor, input);
    return {
      books,
      revisions: await revisionsOf(tx, actor, books),
      responses: await responsesTo(tx, books, books.lines[0].carrierId),
      pooling: await readPooling(tx, books.settlementId),
      doubts: (await doubtedMembers(tx, books)).flatMap(({ doubts }) => doubts),
      why: await explainShare(tx, actor, books),
    };
  });
}
