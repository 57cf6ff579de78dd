import { route } from "@/app/_lib/api";
import { listPeriods } from "@/lib/server/periods/list-periods";

export const GET = route(async (actor) => {
  const data = (await listPeriods(actor)).map(
    ({ id, startsOn, endsOn, status, source, priceIndex, reportsDueOn, reports }) => ({
      ...{ id, startsOn, endsOn, status, source, priceIndex, reportsDueOn },
      reports: reports.map(({ code, state, isEstimated }) => ({
        carrier: code,
        status: state,
        estimated: isEstimated,
      })),
    }),
  );
  return Response.json({ data });
});
