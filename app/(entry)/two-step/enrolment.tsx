"use client";

import { useState, type ReactNode } from "react";
import { encode } from "uqr";
import { TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { RecoveryCodes } from "@/components/login/recovery-codes";
import { buttonClass } from "@/components/ui/button";
import { CopyBox } from "@/components/ui/copy-box";
import type { Offer } from "@/lib/server/identity/auth/two-step/enrol";
import { enrolTwoStepAction, offerTwoStepAction } from "./actions";

function QrCode({ text }: { text: string }): ReactNode {
  const { data, size } = encode(text, { border: 4 });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg
      role="img"
      aria-label="QR code"
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
      className="mx-auto size-56 bg-white"
    >
      <path d={squares.join("")} />
    </svg>
  );
}

export function Enrolment({ next }: { next: string }): ReactNode {
  const [offer, setOffer] = useState<Offer>();
  const [codes, setCodes] = useState<string[]>();
  if (codes) {
    return (
      <RecoveryCodes codes={codes}>
        <a href={next} className={buttonClass("primary")}>
          I have kept them
        </a>
      </RecoveryCodes>
    );
  }
  if (!offer) {
    return (
      <Form key="offer" action={offerTwoStepAction} onSuccess={({ data }) => setOffer(data)} submit="Show the QR code">
        <p>
          You need an authenticator app, such as Google Authenticator or Microsoft Authenticator. Many password managers
          have one built in.
        </p>
      </Form>
    );
  }
  return (
    <Form
      action={enrolTwoStepAction}
      hidden={{ secret: offer.secret }}
      onSuccess={({ data }) => setCodes(data)}
      submit="Turn it on"
    >
      <p>Scan this with your app, or type the key below into it.</p>
      <QrCode text={offer.uri} />
      <p className="text-center sm:hidden">
        <a href={offer.uri} className="link">
          Open it in the app on this phone
        </a>
      </p>
      <CopyBox label="Key" value={offer.secret} />
      <TextField
        name="code"
        label="Code"
        hint="The six digits that your app now shows."
        inputMode="numeric"
        autoComplete="one-time-code"
      />
    </Form>
  );
}
