import { formats } from "@empanel/domain";
import type { ComponentChildren, VNode } from "preact";
import { type Fields, queryString } from "../../http/fields.ts";

const PAGE_SIZE = 50;

/** Columns whose name starts with # hold numbers. */
export function Table({
  label,
  columns,
  children,
}: {
  label: string;
  columns: string[];
  children: ComponentChildren;
}): VNode {
  return (
    <section class="scroller" aria-label={label} tabindex={0}>
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col" class={column.startsWith("#") ? "number" : undefined}>
                {column.replace("#", "")}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </section>
  );
}

/** A cell of a column of numbers. */
export function Figure({ children }: { children?: string | number }): VNode {
  return <td class="number">{typeof children === "number" ? formats.whole(children) : children}</td>;
}

/** A bar that shows how many of a whole. */
export function Fill({ label, count, of }: { label: string; count: number; of: number }): VNode {
  return (
    <span class="fill">
      <progress value={count} max={of || 1} aria-label={label} />
      {`${formats.whole(count)} of ${formats.whole(of)}`}
    </span>
  );
}

/** One page of a list, and the links to its neighbors, which keep the rest of the query. Each list has its `parameter`. */
export function paged<Item>(
  all: readonly Item[],
  { done, count, ...query }: Fields,
  parameter = "page",
): { items: Item[]; pager: VNode | false } {
  const pages = Math.max(1, Math.ceil(all.length / PAGE_SIZE));
  const page = Math.min(pages, Math.max(1, Math.floor(Number(query[parameter])) || 1));
  const link = (to: number, label: string): VNode | false =>
    to >= 1 &&
    to <= pages && (
      <a class="button" href={queryString({ ...query, [parameter]: `${to}` })}>
        {label}
      </a>
    );
  const pager = pages > 1 && (
    <div class="row pager">
      <span class="hint">{`${formats.whole(all.length)} in all, page ${page} of ${formats.whole(pages)}`}</span>
      {link(page - 1, "Previous")}
      {link(page + 1, "Next")}
    </div>
  );
  return { items: all.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE), pager };
}
