import { route } from "@/app/_lib/api";
import { listPeriods } from "@/lib/server/periods/list-periods";

export const GET = route(async (actor) => {
  const data = (await listPeriods(actor)).map(({ reports, ...period }) => ({
    ...period,
    reports: reports.map(({ code, state }) => ({ carrier: code, status: state })),
  }));
  return Response.json({ data });
});
