"use client";

import { useState, type ReactNode } from "react";
import { TourFields } from "@/components/fields/tour-fields";
import { FieldRow, NumberField, SelectField, TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { useFormats, useFormatSettings } from "@/components/shell/format-context";
import { Disclosure } from "@/components/ui/disclosure";
import { BASIS_EXPLANATIONS, RULE_EXPLANATIONS, WAIT_OPTIONS } from "@/components/words/wording";
import { RULE_NAMES, type Rule } from "@/lib/game/rules";
import type { CarrierView } from "@/lib/server/network/carriers/list-carriers";
import type { TermsView } from "@/lib/server/network/terms/terms-view";
import type { Basis } from "@/lib/settlement/inputs";
import { BASIS_NAMES } from "@/lib/settlement/names";
import { waitName, explainWait } from "@/lib/settlement/pooling";
import { saveTermsAction } from "./actions";

export type TermsDraft = Omit<TermsView, "id"> & { id?: string };

export function TermsForm({
  terms,
  carriers,
  hasTours,
}: {
  terms: TermsDraft;
  carriers: CarrierView[];
  hasTours: boolean;
}): ReactNode {
  const { currency } = useFormatSettings();
  const { units } = useFormats();
  const [rule, setRule] = useState(terms.rule);
  const [basis, setBasis] = useState(terms.basis);
  const [wait, setWait] = useState(String(terms.maxWait ?? ""));
  return (
    <Form action={saveTermsAction} hidden={{ termsId: terms.id }} submit="Save terms">
      <TextField
        name="validFrom"
        label="Valid from"
        type="date"
        defaultValue={terms.validFrom}
        hint="They apply to periods that start on or after this day."
      />
      <SelectField
        name="rule"
        label="Rule"
        options={Object.entries(RULE_NAMES)}
        value={rule}
        onChange={({ target }) => setRule(target.value as Rule)}
        hint={RULE_EXPLANATIONS[rule]}
      />
      {rule === "fixed" && (
        <fieldset className="grid gap-3 rounded-lg bg-slate-50 p-3 sm:grid-cols-2">
          <legend className="sr-only">Fixed shares</legend>
          {carriers.map(({ id, code, name }) => (
            <NumberField
              key={id}
              name={`share-${id}`}
              label={`${name}, %`}
              ungrouped
              defaultValue={terms.fixedShares.find((share) => share.code === code)?.percent}
            />
          ))}
          <p className="col-span-full text-xs text-slate-600">
            The percentages are rescaled to 100 over the members with freight in each period.
          </p>
        </fieldset>
      )}
      <SelectField
        name="basis"
        label="Members are credited with"
        options={Object.entries(BASIS_NAMES).filter(([option]) => option !== "record" || hasTours)}
        value={basis}
        onChange={({ target }) => setBasis(target.value as Basis)}
        hint={BASIS_EXPLANATIONS[basis]}
      />
      <SelectField
        name="maxWait"
        label="Longest wait"
        options={[...WAIT_OPTIONS, ["", waitName(null)]]}
        value={wait}
        onChange={({ target }) => setWait(target.value)}
        hint={wait === "" ? explainWait(null) : `${explainWait(Number(wait))} A lane without days shares no truck.`}
      />
      <FieldRow>
        <NumberField
          name="loadedRate"
          label="Loaded rate"
          defaultValue={terms.loadedRate}
          hint={`${currency} per ${units.oneDistance}`}
        />
        <NumberField
          name="emptyRate"
          label="Empty rate"
          defaultValue={terms.emptyRate}
          hint={`${currency} per ${units.oneDistance}`}
        />
        <NumberField
          name="handlingRate"
          label="Handling rate"
          defaultValue={terms.handlingRate}
          hint={`${currency} per pallet`}
        />
      </FieldRow>
      <FieldRow>
        <NumberField
          name="capacity"
          label="Truck capacity"
          defaultValue={terms.capacity}
          hint="Pallets on a full truck"
        />
        <NumberField
          name="roadFactor"
          label="Road factor"
          defaultValue={terms.roadFactor}
          ungrouped
          hint="Road over straight-line distance"
        />
        <NumberField
          name="detourLimit"
          label="Detour limit"
          defaultValue={terms.detourLimit}
          ungrouped
          hint="Times the direct way, to change truck"
        />
      </FieldRow>
      <Disclosure summary="For tours: on orders, or with dispatch" open={hasTours}>
        <TourFields settings={terms} />
      </Disclosure>
    </Form>
  );
}
