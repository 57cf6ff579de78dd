import type { PeriodDesk } from "@/lib/server/workflows/overviews/get-period-desk";
import type { Formats } from "@/lib/text/format";

export interface DeskProps {
  desk: PeriodDesk;
  formats: Formats;
  mayEdit: boolean;
}
