import type { ReactNode } from "react";
import { FileField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Dialog } from "@/components/ui/dialog";
import type { Actor } from "@/lib/server/core/access";
import { listPostcodeCountries } from "@/lib/server/network/places/postcodes";
import { count, listOf } from "@/lib/text/format";
import { importPostcodesAction } from "./actions";

/** Where the admin loads the postcodes of countries outside the US and Canada. */
export async function PostcodesDialog({ actor }: { actor: Actor }): Promise<ReactNode> {
  const loaded = (await listPostcodeCountries(actor)).map(
    ({ country, size }) => `${country} (${count(size, "postcode")})`,
  );
  return (
    <Dialog
      trigger="Postcodes"
      title="Load postcodes"
      description="With them, a postcode alone places an address, and villages are found. Those of the US and Canada are built in."
    >
      <Form action={importPostcodesAction} submit="Load postcodes">
        <FileField
          name="file"
          label="GeoNames postcode file"
          accept=".zip,.txt,.csv"
          hint="Such as DE.zip, free from download.geonames.org/export/zip. It replaces that country's postcodes."
        />
        <p className="text-slate-600">
          {loaded.length > 0 ? `Loaded: ${listOf(loaded, 50)}.` : "None are loaded yet."}
        </p>
      </Form>
    </Dialog>
  );
}
