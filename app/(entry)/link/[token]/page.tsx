import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_lib/page";
import { SsoButton } from "@/components/login/sso-button";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { describeLink } from "@/lib/server/identity/auth/describe-link";
import { ssoName } from "@/lib/server/identity/auth/single-sign-on";
import { NewPasswordForm } from "./password-form";

export const metadata = { title: "Choose a password" };

export default async function LinkPage({ params }: RouteProps<"token">): Promise<ReactNode> {
  const { token } = await params;
  const link = await describeLink(token);
  if (!link) {
    return (
      <PageHeader
        title="This link no longer works"
        description="It has been used, has expired or was replaced. Ask the person who sent it for a new one."
        actions={<LinkButton href="/login">Log in</LinkButton>}
      />
    );
  }
  const sso = ssoName();
  return (
    <>
      <PageHeader
        title={link.isInvitation ? `Welcome, ${link.name}` : "Reset your password"}
        description="Choose a password for your login."
      />
      <Card>
        <NewPasswordForm token={token} email={link.email} />
      </Card>
      {sso && link.isInvitation && <SsoButton name={sso} next="/" />}
    </>
  );
}
