"use client";

import { useState, type ReactNode } from "react";
import { SelectField, TextField, type Option } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { NewPasswordField } from "@/components/form/password-field";
import { thenLogIn } from "@/components/login/log-in";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CopyBox } from "@/components/ui/copy-box";
import { Dialog } from "@/components/ui/dialog";
import type { DemoLogins } from "@/lib/server/workflows/demo/load-demo";
import { createAllianceAction, loadDemoAction } from "../actions";

export function SetupForms({
  token,
  currencies,
  locales,
  locale,
}: {
  token: string;
  currencies: Option[];
  locales: Option[];
  locale: string;
}): ReactNode {
  const [demo, setDemo] = useState<DemoLogins>();
  if (demo) {
    return (
      <Card
        title="The demo is ready"
        description="Copy the password, which is shown only now, and log in as any of these."
      >
        <ul className="font-mono">
          {demo.emails.map((email) => (
            <li key={email}>{email}</li>
          ))}
        </ul>
        <CopyBox label="Demo password" value={demo.password} />
        <LinkButton href="/login" look="primary">
          Go to the login
        </LinkButton>
      </Card>
    );
  }
  return (
    <>
      <Card
        title="Set up your alliance"
        description="You become its admin, and can invite the others next. Or begin with a study of what the firms would save."
      >
        <Form action={thenLogIn(createAllianceAction)} hidden={{ token }}>
          <TextField name="allianceName" label="Alliance name" hint="For a study, it can stay blank." />
          <SelectField
            name="currency"
            label="Currency"
            options={currencies}
            defaultValue="EUR"
            hint="This cannot be changed later."
          />
          <SelectField
            name="units"
            label="Units"
            options={[
              ["metric", "km and kg"],
              ["imperial", "Miles and pounds"],
            ]}
            hint="Nor can this: the tariff is kept in them."
          />
          <SelectField name="locale" label="Number and date format" options={locales} defaultValue={locale} />
          <TextField name="name" label="Your name" autoComplete="name" />
          <TextField name="email" label="Email" type="email" autoComplete="username" />
          <NewPasswordField label="Password" />
          <div className="flex flex-wrap gap-2">
            <Submit>Create the alliance</Submit>
            <Submit look="secondary" name="start" value="study">
              First see if it would pay
            </Submit>
          </div>
        </Form>
      </Card>
      <Card
        title="Or look around first"
        description="Fills this database with six fictional carriers and a year of settlements. "
      >
        <Dialog
          trigger="Load the demo"
          title="Load the demo"
          description="This installation then belongs to the fictional alliance for good. To set up a real one, start LaneShare with another --data-dir."
        >
          <Form
            action={loadDemoAction}
            hidden={{ token }}
            onSuccess={({ data }) => setDemo(data)}
            submit="Fill it with the demo"
          />
        </Dialog>
      </Card>
    </>
  );
}
