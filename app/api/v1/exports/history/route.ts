import { download, route } from "@/app/_lib/api";
import { exportHistory } from "@/lib/server/settlements/export-books";

export const GET = route(async (actor, input) => download(await exportHistory(actor, input)));
