import { route } from "@/app/_lib/api";
import { AppError } from "@/lib/errors";
import { MAX_COST_TABLE_MB } from "@/lib/upload-limits";
import { uploadCostTable } from "@/lib/server/periods/upload-cost-table";

// A route, because a server action's body is read before anyone is authorised. No other site can send a PUT here.
export const PUT = route(async (actor, input, request) => {
  const notices: string[] = [];
  const members = await uploadCostTable(
    { ...actor, notify: (notice) => notices.push(notice) },
    String(input.periodId),
    async () => {
      if (!(Number(request.headers.get("content-length") ?? Infinity) <= (MAX_COST_TABLE_MB + 1) * 2 ** 20)) {
        throw new AppError(
          "invalid",
          `A cost table can be at most ${MAX_COST_TABLE_MB} MB, and must state its length.`,
        );
      }
      const form = await request.formData().catch(() => {
        throw new AppError("invalid", 'Send the table as multipart form data, in the field "file".');
      });
      return Object.fromEntries(form);
    },
  );
  return Response.json({ data: { members, notices } });
});
