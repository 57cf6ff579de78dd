"use client";

import { useState, type ReactNode } from "react";
import { FileField, NoteField, SelectField, type Option } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Disclosure } from "@/components/ui/disclosure";
import type { ImportKind } from "@/lib/files/import/fields";
import { ADMIN_KINDS, PERIOD_KINDS, TOUR_KINDS } from "@/lib/server/workflows/imports/settings";
import { MAX_UPLOAD_MB } from "@/lib/web/upload-limits";
import { createImportAction } from "./actions";
import { KINDS } from "./kinds";

export function StartForm({
  isAdmin,
  periods: lanePeriods,
  orderPeriods,
  hasTours,
  wanted,
}: {
  isAdmin: boolean;
  /** Those that take reports: of lanes, and of orders. */
  periods: Option[];
  orderPeriods: Option[];
  hasTours: boolean;
  wanted?: string;
}): ReactNode {
  const periodsFor = (one: ImportKind): Option[] =>
    one === "orders" ? orderPeriods : one === "lanes" ? lanePeriods : [...lanePeriods, ...orderPeriods];
  const kinds = (Object.keys(KINDS) as ImportKind[]).filter(
    (kind) =>
      (isAdmin || !ADMIN_KINDS.includes(kind)) &&
      (hasTours || !TOUR_KINDS.includes(kind)) &&
      (periodsFor(kind).length > 0 || !PERIOD_KINDS.includes(kind)),
  );
  const usual = orderPeriods.length > 0 && lanePeriods.length === 0 ? "orders" : undefined;
  const [kind, setKind] = useState(kinds.find((one) => one === (wanted ?? usual)) ?? kinds[0]);
  const hint = (
    <>
      Excel, OpenDocument, CSV or TSV, as it was saved, up to {MAX_UPLOAD_MB} MB.{" "}
      <a href={`/templates/${KINDS[kind].templates[isAdmin ? 0 : 1]}.csv`} download className="link">
        Download a template
      </a>
    </>
  );
  return (
    <Form action={createImportAction} submit="Read it">
      <SelectField
        name="kind"
        label="What is in the file?"
        options={kinds.map((one) => [one, KINDS[one].name])}
        value={kind}
        onChange={({ target }) => setKind(target.value as ImportKind)}
        hint={KINDS[kind].about}
      />
      {PERIOD_KINDS.includes(kind) && <SelectField name="periodId" label="Period" options={periodsFor(kind)} />}
      <FileField name="file" label="File" hint={hint} />
      <Disclosure summary="Or paste cells">
        <NoteField
          name="pasted"
          label="Cells from a spreadsheet"
          rows={6}
          wrap="off"
          hint="Copy them with their headings."
        />
      </Disclosure>
    </Form>
  );
}
