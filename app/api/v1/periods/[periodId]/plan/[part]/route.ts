import { download, route } from "@/app/_lib/api";
import { exportPlan } from "@/lib/server/plans/export-plan";

export const GET = route(async (actor, input) => download(await exportPlan(actor, input)));
