import type { Books } from "../books";
import type { ExportContext } from "../context";

export async function statementsPdf(books: Books, context: ExportContext): Promise<Uint8Array> {
  throw new Error(`The PDF statement of ${context.allianceName} for ${books.period.startsOn} is not written yet`);
}
