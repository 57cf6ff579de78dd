import { GeistSans } from "geist/font/sans";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Toaster } from "@/components/ui/toast";
import "./globals.css";

export const metadata: Metadata = { title: { default: "LaneShare", template: "%s · LaneShare" }, robots: "noindex" };

export const dynamic = "force-dynamic";

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en" className={GeistSans.variable}>
      <body>
        <Toaster>{children}</Toaster>
      </body>
    </html>
  );
}
