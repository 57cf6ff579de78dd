import { Plus, Trash2, Upload } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { Dialog } from "../ui/dialog";
import { Form } from "./form";
import type { Action } from "./result";
import { ReadingOptions } from "./upload-fields";

interface DialogFormProps {
  title: string;
  description?: string;
  action: Action;
  hidden?: Record<string, string>;
}

export function RemoveDialog({
  title,
  description = "This cannot be undone.",
  action,
  hidden,
  label,
  children,
}: DialogFormProps & { label?: string; children?: ReactNode }): ReactNode {
  return (
    <Dialog
      look="quiet"
      trigger={label ?? <Trash2 aria-hidden className="text-slate-500" />}
      title={title}
      description={description}
    >
      <Form action={action} hidden={hidden} submit="Remove" danger>
        {children}
      </Form>
    </Dialog>
  );
}

export function UploadLabel({ children }: { children: string }): ReactNode {
  return (
    <>
      <Upload aria-hidden />
      {children}
    </>
  );
}

/** Takes a tidy file at once. `kind` names the same on the Import page, which previews and maps columns. */
export function UploadDialog({
  title,
  description,
  action,
  hidden,
  kind,
  children,
}: DialogFormProps & { kind: string; children: ReactNode }): ReactNode {
  return (
    <Dialog trigger={<UploadLabel>{title}</UploadLabel>} title={title} description={description}>
      <Form action={action} hidden={hidden} submit="Upload">
        {children}
        <ReadingOptions />
        <p className="text-slate-600">
          To see the changes first, or to pick the columns,{" "}
          <Link prefetch={false} href={`/imports?kind=${kind}`} className="link">
            use the Import page
          </Link>
          .
        </p>
      </Form>
    </Dialog>
  );
}

interface FormDialogProps {
  title: string;
  description?: string;
  children: ReactNode;
}

export function AddDialog(props: FormDialogProps): ReactNode {
  const trigger = (
    <>
      <Plus aria-hidden />
      {props.title}
    </>
  );
  return <Dialog look="primary" trigger={trigger} {...props} />;
}

export function EditDialog(props: FormDialogProps): ReactNode {
  return <Dialog look="quiet" trigger="Edit" {...props} />;
}

export function RowActions({ children }: { children: ReactNode }): ReactNode {
  return <div className="flex items-center justify-end gap-x-1 max-sm:flex-wrap">{children}</div>;
}
