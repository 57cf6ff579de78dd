import Link from "next/link";
import type { ReactNode } from "react";
import { Named } from "../ui/table";

/** A table's cell for a carrier: its name as a link, with its code beside it. */
export function CarrierLink({
  carrier: { code, name },
  href,
}: {
  carrier: { code: string; name: string };
  href: string;
}): ReactNode {
  const link = (
    <Link href={href} prefetch={false} className="link">
      {name}
    </Link>
  );
  return <Named name={link} detail={code === name ? undefined : code} />;
}
