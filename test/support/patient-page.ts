/** A patient's page with no browser: its text, its links and its form. */
import { linkKeysOf } from "../../packages/outreach/src/link-secret.ts";
import { createSigner } from "../../services/gateway/src/access/signing.ts";
import { type Env, empanelJson, TOKEN } from "./cli.ts";

const decoded = (html: string) =>
  html
    .replaceAll("&lt;", "<")
    .replaceAll("&quot;", '"')
    .replaceAll("&amp;", "&")
    .replace(/[\u2068\u2069]/g, "");
const textOf = (html: string) =>
  decoded(html.replace(/<[^>]+>/g, " "))
    .replace(/\s+/g, " ")
    .trim();

export async function visit(url: string | URL, init?: RequestInit) {
  const response = await fetch(url, init);
  const html = await response.text();
  const at = (href: string) => new URL(decoded(href), response.url);
  const links = [...html.matchAll(/<a [^>]*?href="([^"]+)"[^>]*>(.*?)<\/a>/g)].map(([, href, text]) => ({
    url: at(href),
    text: textOf(text),
  }));
  return {
    status: response.status,
    html,
    text: textOf(html),
    /** The ids of the providers who can be chosen. */
    choices: [...html.matchAll(/class="button primary" href="([^"]+)"/g)].map(([, href]) =>
      at(href).searchParams.get("choice"),
    ),
    follow(words: string) {
      const link = links.find(({ text }) => text === words);
      if (!link) throw new Error(`No link "${words}" in: ${textOf(html)}`);
      return visit(link.url);
    },
    submit(changes = {}) {
      const fields = [...html.matchAll(/name="(nonce|choice|offer)" value="([^"]*)"/g)].map(([, name, value]) => [
        name,
        decoded(value),
      ]);
      const body = new URLSearchParams({ ...Object.fromEntries(fields), ...changes });
      return visit(at(/<form [^>]*action="([^"]+)"/.exec(html)[1]), { method: "POST", body });
    },
  };
}

/** Signs links as release 34af42c did, with this deployment's secret. */
export async function signerOf(env: Env) {
  return createSigner(TOKEN, linkKeysOf((await empanelJson(["link-secret"], env)).secret).signed);
}
