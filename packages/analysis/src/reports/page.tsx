/** The parts that reports are made of. A report is one file: it has no script, and loads nothing. */
import type { ComponentChildren, VNode } from "preact";
import { render } from "preact-render-to-string";
import type { Table } from "../wording.ts";
import { STYLE } from "./style.ts";
import type { Meaning } from "./terms.ts";

export const CHART_WIDTH = 780;

export function page(title: string, subtitle: string, body: ComponentChildren): string {
  const html = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>{title}</title>
        <style dangerouslySetInnerHTML={{ __html: STYLE }} />
      </head>
      <body>
        <main>
          <h1>{title}</h1>
          <p class="quiet">{subtitle}</p>
          {body}
        </main>
      </body>
    </html>
  );
  return `<!doctype html>\n${render(html)}\n`;
}

export function KeyFigures({ figures }: { figures: [name: string, value: string, detail: string][] }): VNode {
  return (
    <dl class="figures">
      {figures.map(([name, value, detail]) => (
        <div>
          <dt>{name}</dt>
          <dd>{value}</dd>
          <dd>{detail}</dd>
        </div>
      ))}
    </dl>
  );
}

/** `svg` comes from the charts package, which escapes all text. */
export function Chart({ caption, svg }: { caption: string; svg: (label: string) => string }): VNode {
  return (
    <figure>
      <figcaption>{caption}</figcaption>
      <div dangerouslySetInnerHTML={{ __html: svg(caption) }} />
    </figure>
  );
}

export function DataTable({ label, table }: { label: string; table: Table }): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a table that scrolls sideways must be reachable by keyboard
    <section class="table" aria-label={label} tabIndex={0}>
      <table class={table.textColumns === table.header.length ? "text" : undefined}>
        <thead>
          <tr>
            {table.header.map((name) => (
              <th scope="col">{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.rows.map(([name, ...cells]) => (
            <tr>
              <th scope="row">{name}</th>
              {cells.map((cell) => (
                <td>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function Terms({ terms }: { terms: Meaning[] }): VNode {
  return (
    <dl class="terms">
      {terms.map(([term, meaning]) => (
        <>
          <dt>{term}</dt>
          <dd>{meaning}</dd>
        </>
      ))}
    </dl>
  );
}

export function Notes({ notes }: { notes: string[] }): VNode | null {
  if (notes.length === 0) return null;
  return (
    <>
      <h2>Notes on the input</h2>
      <ul class="quiet">
        {notes.map((note) => (
          <li>{note}</li>
        ))}
      </ul>
    </>
  );
}
