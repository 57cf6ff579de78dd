import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_lib/page";
import { FormatProvider } from "@/components/shell/format-context";
import { PageHeader } from "@/components/ui/page-header";
import { describeListLink } from "@/lib/server/workflows/studies/send-list";
import { SendListForm } from "./send-list-form";

export const metadata = { title: "Send your list" };

export default async function SendListPage({ params }: RouteProps<"token">): Promise<ReactNode> {
  const { token } = await params;
  const link = await describeListLink(token);
  if (!link)
    return (
      <PageHeader
        title="This link no longer works"
        description="It has been used, has expired or was replaced. Ask the person who sent it for a new one."
      />
    );
  return (
    <FormatProvider settings={link.alliance}>
      <PageHeader
        title={`The shipments of ${link.firm}`}
        description={`${link.alliance.name} asks for them, to work out whether an alliance would pay. Its admins can see your places, lanes and costs. The other firms cannot.`}
      />
      <SendListForm token={token} currency={link.alliance.currency} />
    </FormatProvider>
  );
}
