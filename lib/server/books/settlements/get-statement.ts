import type { Actor } from "@/lib/server/core/access";
import { snapshot } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import type { Books } from "@/lib/settlement/books";
import { revisionsOf, type Revisions } from "../corrections/revisions";
import { responsesTo, type Responses } from "../disputes/responses";
import { explainShare, type ShareExplanation } from "./explain-share";
import { findBooks } from "./get-books";

export interface Statement {
  books: Books;
  revisions: Revisions;
  responses: Responses;
  /** Null if the member had no freight. */
  why: ShareExplanation | null;
}

/** All that the statement of the member `carrierId` shows, from one state of the books. */
export function getStatement(actor: Actor, input: Input): Promise<Statement> {
  return snapshot(async (tx) => {
    const books = await findBooks(tx, actor, input);
    return {
      books,
      revisions: await revisionsOf(tx, actor, books),
      responses: await responsesTo(tx, books, books.lines[0].carrierId),
      why: await explainShare(tx, actor, books),
    };
  });
}
