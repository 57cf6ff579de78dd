import { download, route } from "@/app/_lib/api";
import { exportPeriod } from "@/lib/server/settlements/export-books";

export const GET = route(async (actor, input) => download(await exportPeriod(actor, input)));
