import type { FastifyReply } from "fastify";
import type { ComponentChildren, VNode } from "preact";
import { render } from "preact-render-to-string";

interface DocumentProps {
  title: string;
  lang: string;
  dir?: "ltr" | "rtl";
  sheet: "patient" | "dashboard";
  children: ComponentChildren;
}

export function Document({ title, lang, dir, sheet, children }: DocumentProps): VNode {
  return (
    <html lang={lang} dir={dir}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="robots" content="noindex" />
        <title>{title}</title>
        <link rel="icon" href="/assets/icon.svg" />
        <link rel="stylesheet" href="/assets/base.css" />
        <link rel="stylesheet" href={`/assets/${sheet}.css`} />
        {sheet === "dashboard" && <script type="module" src="/assets/dashboard.js" />}
      </head>
      <body>{children}</body>
    </html>
  );
}

/** Sends a whole document, or a part of one. */
export function sendHtml(reply: FastifyReply, node: VNode): FastifyReply {
  const html = render(node);
  return reply.type("text/html; charset=utf-8").send(html.startsWith("<html") ? `<!doctype html>${html}` : html);
}
