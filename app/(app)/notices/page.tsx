import Link from "next/link";
import type { ReactNode } from "react";
import { queryOf, viewer, type RouteProps } from "@/app/_lib/page";
import { Form, Submit } from "@/components/form/form";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { listNotifications } from "@/lib/server/core/notifications/list-notifications";
import { markReadAction } from "./actions";

export const metadata = { title: "Notifications" };

export default async function NoticesPage(props: RouteProps): Promise<ReactNode> {
  const { actor, formats } = await viewer();
  const notifications = await listNotifications(actor, await queryOf(props));
  const newestUnread = notifications.rows.find((notification) => !notification.readAt);
  return (
    <>
      <PageHeader
        title="Notifications"
        actions={
          newestUnread && (
            <Form action={markReadAction} hidden={{ newestId: newestUnread.id }}>
              <Submit look="secondary">Mark all as read</Submit>
            </Form>
          )
        }
      />
      <Card flush>
        {notifications.total === 0 && (
          <EmptyState title="No notifications yet">
            You hear here when a report is due, a statement is ready or a dispute is answered.
          </EmptyState>
        )}
        <ul className="divide-y divide-slate-100">
          {notifications.rows.map(({ id, title, path, createdAt, readAt }) => (
            <li key={id} className="flex flex-wrap items-center gap-x-3 gap-y-1 px-4 py-3 sm:px-5">
              <Link href={path} prefetch={false} className="link wrap-anywhere">
                {title}
              </Link>
              {!readAt && <Badge tone="info">New</Badge>}
              <span className="ml-auto text-xs text-slate-600">{formats.moment(createdAt)}</span>
            </li>
          ))}
        </ul>
        <Pager of={notifications} query={{}} />
      </Card>
    </>
  );
}
