"use client";

import { useState, type ReactNode } from "react";
import { Form } from "@/components/form/form";
import { RecoveryCodes } from "@/components/login/recovery-codes";
import { Button, LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { count } from "@/lib/text/format";
import { renewRecoveryCodesAction, turnOffTwoStepAction } from "./actions";

export function TwoStepCard({ codesLeft, isRequired }: { codesLeft: number | null; isRequired: boolean }): ReactNode {
  const [codes, setCodes] = useState<string[]>();
  if (codesLeft === null) {
    return (
      <Card
        title="Two-step login is off"
        description="With a code from your phone at each login, a stolen password opens nothing."
        actions={
          <LinkButton href="/two-step" look="primary">
            Set it up
          </LinkButton>
        }
      />
    );
  }
  return (
    <Card
      title="Two-step login is on"
      description={`You have ${count(codesLeft, "recovery code")} left.${isRequired ? " Your alliance requires two-step login." : ""}`}
    >
      {codes ? (
        <RecoveryCodes codes={codes}>
          <Button look="primary" onClick={() => setCodes(undefined)}>
            I have kept them
          </Button>
        </RecoveryCodes>
      ) : (
        <div className="flex flex-wrap gap-2">
          <LinkButton href="/two-step">Move to a new phone</LinkButton>
          <Dialog trigger="New recovery codes" title="New recovery codes" description="The ones you have stop working.">
            <Form action={renewRecoveryCodesAction} onSuccess={({ data }) => setCodes(data)} submit="Replace them" />
          </Dialog>
          {!isRequired && (
            <Dialog trigger="Turn off" title="Turn two-step login off" description="A login then needs no code.">
              <Form action={turnOffTwoStepAction} submit="Turn off" danger />
            </Dialog>
          )}
        </div>
      )}
    </Card>
  );
}
