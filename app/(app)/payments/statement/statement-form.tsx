"use client";

import { useState, type ReactNode } from "react";
import { CheckField, FileField } from "@/components/form/fields";
import { Submit, Form } from "@/components/form/form";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { type DataColumn, TwoLines, DataTable } from "@/components/ui/table";
import { MAX_STATEMENT_BYTES } from "@/lib/bank/types";
import type { PreviewRow, StatementPreview } from "@/lib/server/books/payments/preview-statement";
import { bankStatementAction } from "../actions";

const ENTRY: DataColumn<PreviewRow>[] = [
  {
    header: "Entry",
    cell: ({ who, day, text }) => <TwoLines name={who || day} detail={who ? `${day} · ${text}` : text} />,
  },
  { header: "Amount", kind: "figure", cell: ({ amount }) => amount },
];

function Preview({ preview }: { preview: StatementPreview }): ReactNode {
  const { holderName, seen, warnings, matched, unrelated, booked, choices } = preview;
  const choosable = unrelated.rows.filter(({ direction }) => choices[direction].length > 0);
  const others = [
    booked > 0 && `Booked before: ${booked}.`,
    unrelated.total > 0 && `Unrelated, and not kept: ${unrelated.total}.`,
  ];
  return (
    <>
      <input type="hidden" name="seen" value={seen} />
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      <Card title={`Matched for ${holderName}`} description={others.filter(Boolean).join(" ")} flush>
        {matched.length === 0 && <EmptyState title="No new entry matches a payment" />}
        <ul className="divide-y divide-slate-100">
          {matched.map(({ key, who, day, amount, text, effects, remark, isTicked }) => (
            <li key={key} className="space-y-1 px-4 py-3 wrap-anywhere sm:px-5">
              <CheckField
                name={`book ${key}`}
                label={[amount, day, who].filter(Boolean).join(" · ")}
                hint={text}
                defaultChecked={isTicked}
                disabled={effects.length === 0}
              />
              <div className="pl-6.5">
                {effects.map((effect) => (
                  <p key={effect}>{effect}</p>
                ))}
                <p className={isTicked ? "text-slate-600" : "text-amber-800"}>{remark}</p>
              </div>
            </li>
          ))}
        </ul>
      </Card>
      {choosable.length > 0 && (
        <Card>
          <Disclosure summary="Match another entry by hand">
            <DataTable
              label="Unrelated entries"
              rows={choosable}
              rowKey={({ key }) => key}
              columns={[
                ...ENTRY,
                {
                  header: "Payment",
                  cell: ({ key, direction, amount, day }) => (
                    <select
                      name={`choose ${key}`}
                      aria-label={`Payment for ${amount} on ${day}`}
                      className="control min-w-28"
                    >
                      <option value="">None</option>
                      {choices[direction].map(([id, label]) => (
                        <option key={id} value={id}>
                          {label}
                        </option>
                      ))}
                    </select>
                  ),
                },
              ]}
            />
          </Disclosure>
        </Card>
      )}
      {(choosable.length > 0 || matched.some(({ effects }) => effects.length > 0)) && (
        <Submit name="confirm" value="on">
          Book these entries
        </Submit>
      )}
    </>
  );
}

/** The file stays in the browser between the two steps, and is sent with each. */
export function StatementForm(): ReactNode {
  const [preview, setPreview] = useState<StatementPreview>();
  return (
    <Form
      action={bankStatementAction}
      onSuccess={({ data }) => setPreview(data)}
      maxMegabytes={MAX_STATEMENT_BYTES / 2 ** 20}
    >
      <Card>
        <div onChange={() => setPreview(undefined)}>
          <FileField
            name="file"
            label="Statement"
            accept=".xml,.sta,.mt940,.940,.swi,.txt"
            hint="camt.053 or MT940, from your online banking."
          />
        </div>
        <Submit look={preview ? "secondary" : "primary"}>Read statement</Submit>
      </Card>
      {preview && <Preview key={preview.seen} preview={preview} />}
    </Form>
  );
}
