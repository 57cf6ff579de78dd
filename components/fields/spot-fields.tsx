"use client";

import { type ReactNode, useState } from "react";
import type { SpotRole, Spot } from "@/lib/settlement/orders/spots";
import { TextField, FieldRow, NumberField } from "../form/fields";
import { useProblems } from "../form/form";
import { Disclosure } from "../ui/disclosure";
import { TERMINAL_LIST } from "./terminal-list";

const asText = (degrees: number | null | undefined): string => String(degrees ?? "");

/** A terminal or an address. Typing another place clears the position, which would otherwise stay behind unseen. */
export function SpotInput({ role, label, spot }: { role: SpotRole; label: string; spot?: Spot }): ReactNode {
  const [position, setPosition] = useState({ Latitude: asText(spot?.latitude), Longitude: asText(spot?.longitude) });
  const isRefused = useProblems().some(({ column }) => column?.startsWith(role));

  return (
    <div className="min-w-0 space-y-2">
      <TextField
        name={role}
        label={label}
        list={TERMINAL_LIST}
        defaultValue={spot?.name}
        onChange={() => setPosition({ Latitude: "", Longitude: "" })}
        hint="A terminal's code, or an address such as Mühlweg 5, Kassel, DE"
      />
      <Disclosure
        summary={position.Latitude ? "Its position on the map" : "Give its exact position"}
        open={isRefused || undefined}
      >
        <FieldRow>
          {(["Latitude", "Longitude"] as const).map((axis) => (
            <NumberField
              key={axis}
              name={`${role}${axis}`}
              label={`${label}: ${axis.toLowerCase()}`}
              ungrouped
              value={position[axis]}
              onValue={(value) => setPosition({ ...position, [axis]: value })}
            />
          ))}
        </FieldRow>
      </Disclosure>
    </div>
  );
}
