import type { ReactNode } from "react";
import type { Question } from "@/lib/files/read/input";
import { SelectField, type Option, TextField } from "../form/fields";

/** What a file leaves open. With `mayHaveDepot`, a missing origin can also be answered with one address. */
export function QuestionFields({
  questions,
  mayHaveDepot,
}: {
  questions: Question[];
  mayHaveDepot: boolean;
}): ReactNode {
  return (
    <>
      {questions.map(({ setting, field, question, choices }) => (
        <SelectField
          key={`${setting} ${field}`}
          name={setting === "mapping" ? `column-${field}` : setting}
          label={question}
          options={[
            ...(choices.some(({ value }) => value === null) ? [] : [["", "Choose"] as Option]),
            ...choices.map(({ value, label }): Option => [value ?? "", label]),
          ]}
        />
      ))}
      {mayHaveDepot && questions.some(({ field }) => field === "origin") && (
        <TextField name="depot" label="Or the one depot that all leave from" hint="Such as 50667 Köln" />
      )}
    </>
  );
}
