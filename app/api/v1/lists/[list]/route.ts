import { download, route } from "@/app/_lib/api";
import { exportList } from "@/lib/server/imports/export-list";

export const GET = route(async (actor, input) => download(await exportList(actor, input)));
