import type { Formats } from "@/lib/format";
import type { PeriodDesk } from "@/lib/server/periods/get-period-desk";

export interface DeskProps {
  desk: PeriodDesk;
  formats: Formats;
  mayEdit: boolean;
}
