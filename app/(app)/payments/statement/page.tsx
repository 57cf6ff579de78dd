import type { ReactNode } from "react";
import { notFound } from "next/navigation";
import { viewer } from "@/app/_lib/page";
import { PageHeader } from "@/components/ui/page-header";
import { StatementForm } from "./statement-form";

export const metadata = { title: "Bank statement" };

export default async function BankStatementPage(): Promise<ReactNode> {
  const { actor } = await viewer();
  if (actor.role !== "admin" && actor.role !== "manager") notFound();
  return (
    <>
      <PageHeader
        title="Bank statement"
        description="You see what each entry matches, and then confirm. Nothing is booked twice, and the file is not kept."
        back={{ href: "/payments", label: "Payments" }}
      />
      <StatementForm />
    </>
  );
}
