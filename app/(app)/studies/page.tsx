import Link from "next/link";
import type { ReactNode } from "react";
import { viewer, shown } from "@/app/_lib/page";
import { CheckField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { DataTable } from "@/components/ui/table";
import { listCarriers } from "@/lib/server/network/carriers/list-carriers";
import { listStudies } from "@/lib/server/workflows/studies/get-study";
import { listOf } from "@/lib/text/format";
import { studyPath } from "@/lib/web/paths";
import { startStudyAction } from "./actions";
import { ListsField } from "./lists-field";

export const metadata = { title: "Studies" };

export default async function StudiesPage(): Promise<ReactNode> {
  const { actor } = await viewer();
  const studies = await shown(listStudies(actor));
  const hasMembers = (await listCarriers(actor)).length > 0;
  return (
    <>
      <PageHeader
        title="Would it pay for us?"
        description="A study shows what some firms would save together, and gives each owner a report. It never touches the books, and only admins see it."
      />
      <Card
        title="Start a study"
        description="If the firms would rather send their lists themselves, start without any. You then get a link for each."
      >
        <Form action={startStudyAction} submit="Start the study">
          <ListsField />
          {hasMembers && (
            <CheckField
              name="withMembers"
              label="Include the alliance's members"
              defaultChecked
              hint="With their reports for the same months, or else their contract lanes."
            />
          )}
        </Form>
      </Card>
      {studies.length > 0 && (
        <Card flush>
          <DataTable
            label="Studies"
            rows={studies}
            rowKey={({ id }) => id}
            columns={[
              {
                header: "Study",
                cell: ({ id, name }) => (
                  <Link href={studyPath(id)} prefetch={false} className="link">
                    {name}
                  </Link>
                ),
              },
              { header: "Firms", cell: ({ firms }) => listOf(firms) || "None yet" },
            ]}
          />
        </Card>
      )}
    </>
  );
}
