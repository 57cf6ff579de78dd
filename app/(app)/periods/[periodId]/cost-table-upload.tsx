"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { UploadLabel } from "@/components/form/dialogs";
import { Form } from "@/components/form/form";
import type { ActionResult, Failure } from "@/components/form/result";
import { CsvField, ReadingOptions } from "@/components/form/upload-fields";
import { Dialog } from "@/components/ui/dialog";
import { count } from "@/lib/text/format";
import { MAX_COST_TABLE_MB } from "@/lib/web/upload-limits";

export function CostTableUpload({ periodId }: { periodId: string }): ReactNode {
  const router = useRouter();

  async function upload(form: FormData): Promise<ActionResult> {
    const response = await fetch(`/api/v1/periods/${periodId}/cost-table`, { method: "PUT", body: form });
    const answer = (await response.json()) as
      { data: { members: string[]; notices: string[] } } | { error: Omit<Failure, "ok"> };
    if ("error" in answer) return { ok: false, ...answer.error };
    return {
      ok: true,
      notices: answer.data.notices,
      message: `Cost table saved, for ${count(answer.data.members.length, "member")}.`,
    };
  }

  return (
    <Dialog
      trigger={<UploadLabel>Upload cost table</UploadLabel>}
      title="Upload cost table"
      description="One row for each member with freight, and one for every group of them. It replaces any earlier table of this period."
    >
      <Form action={upload} submit="Upload" maxMegabytes={MAX_COST_TABLE_MB} onSuccess={() => router.refresh()}>
        <CsvField template="coalition-costs" columns="coalition (codes joined by +), cost" />
        <ReadingOptions />
      </Form>
    </Dialog>
  );
}
