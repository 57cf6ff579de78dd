"use client";

import { useState, type ReactNode } from "react";
import type { TerminalKind } from "@/lib/network/types";
import { KIND_NAMES } from "@/lib/settlement/names";
import { CheckField, SelectField, type Option } from "../form/fields";
import { KIND_EXPLANATIONS } from "../words/wording";

/** A terminal's kind and owners. `carriers` and `owners` go by id. */
export function PointFields({
  carriers,
  kind: initial = "terminal",
  owners = [],
}: {
  carriers: Option[];
  kind?: TerminalKind;
  owners?: string[];
}): ReactNode {
  const [kind, setKind] = useState(initial);
  return (
    <>
      <SelectField
        name="kind"
        label="Kind"
        options={Object.entries(KIND_NAMES)}
        value={kind}
        onChange={({ target }) => setKind(target.value as TerminalKind)}
        hint={KIND_EXPLANATIONS[kind]}
      />
      {kind !== "terminal" && (
        <fieldset>
          <legend className="mb-1 font-medium text-slate-900">Owned by</legend>
          <div className="grid max-h-44 gap-2 overflow-y-auto rounded-lg bg-slate-50 p-3 sm:grid-cols-2">
            {carriers.map(([id, name]) => (
              <CheckField key={id} name={`owner-${id}`} label={name} defaultChecked={owners.includes(id)} />
            ))}
          </div>
        </fieldset>
      )}
    </>
  );
}
