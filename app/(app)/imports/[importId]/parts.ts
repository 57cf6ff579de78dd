import type { Query } from "@/components/ui/pager";
import type { Preview } from "@/lib/files/import-task";
import type { Formats } from "@/lib/format";
import type { ImportView } from "@/lib/server/imports/get-import";

export interface ImportProps {
  view: ImportView;
  preview: Preview;
  formats: Formats;
  query: Query;
  mayEdit: boolean;
}
