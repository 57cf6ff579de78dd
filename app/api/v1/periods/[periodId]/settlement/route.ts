import { route } from "@/app/_lib/api";
import { booksJson } from "@/lib/files/export/json";
import { getBooks } from "@/lib/server/settlements/get-books";

export const GET = route(async (actor, input) => Response.json({ data: booksJson(await getBooks(actor, input)) }));
