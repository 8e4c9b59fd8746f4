/** What a sheet shows beyond its cells' values, which the library leaves out: merged cells, hidden rows, padded numbers. */
import type { Row } from "./rows.ts";

/** A format of digits only, perhaps behind a prefix: `000000`, `00\-00\-00`, `"MRN"0000`. */
const DIGIT_MASK = /^((?:"[^"]*"|\\.)*)((?:[0#]|[- ]|\\[-/. ]|"[-/. ]")*0)$/;

export function attribute(tag: string, name: string): string | undefined {
  return new RegExp(`\\s(?:\\w+:)?${name}=(["'])(.*?)\\1`).exec(tag)?.[2];
}

export function tags(xml: string, name: string): string[] {
  return xml.match(new RegExp(`<(?:\\w+:)?${name}\\s[^<>]*>`, "g")) ?? [];
}

export function columnNumber(letters: string): number {
  let column = 0;
  for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
  return column;
}

/** For each style of cells that pads or prefixes a whole number, how it shows the digits. */
export function digitStyles(styles: string): Map<string, (digits: string) => string> {
  const formats = new Map(
    tags(styles, "numFmt").map((tag) => [attribute(tag, "numFmtId"), attribute(tag, "formatCode")]),
  );
  const ofCells = /<(?:\w+:)?cellXfs[\s>].*?<\/(?:\w+:)?cellXfs>/s.exec(styles)?.[0] ?? "";
  const shown = new Map<string, (digits: string) => string>();
  for (const [style, tag] of (ofCells.match(/<(?:\w+:)?xf[\s/>][^<]*/g) ?? []).entries()) {
    const [format] = (formats.get(attribute(tag, "numFmtId")) ?? "").replaceAll("&quot;", '"').split(/;(?<!&\w+;)/);
    const [prefix, mask] = (DIGIT_MASK.exec(format)?.slice(1) ?? []).map((part) => part.replace(/["\\]/g, ""));
    if (mask && (/[a-z]/i.test(prefix) || /0.*0/.test(mask)))
      shown.set(`${style}`, (digits) => prefix + masked(digits, mask));
  }
  return shown;
}

function masked(digits: string, mask: string): string {
  const left = [...digits];
  const filled = [...mask].reverse().map((sign) => (/[0#]/.test(sign) ? (left.pop() ?? sign.replace("#", "")) : sign));
  return left.join("") + filled.reverse().join("");
}

/** Turns the whole numbers that have such a style into the text that the sheet shows. */
export function withDigitsAsShown(xml: string, styles: Map<string, (digits: string) => string>): string {
  if (styles.size === 0) return xml;
  return xml.replace(
    /<((?:\w+:)?c)(\s[^<>]*)>(<(?:\w+:)?f[^<>]*(?:\/>|>[^<]*<\/(?:\w+:)?f>))?<((?:\w+:)?v)>(\d{1,15})(?:\.0)?</g,
    (cell, name, attributes: string, _formula, value, digits) => {
      const show = styles.get(/\ss=["'](\d+)/.exec(attributes)?.[1] ?? "0");
      if (!show || /\st=["'](?!n["'])/.test(attributes)) return cell;
      return `<${name}${attributes.replace(/\st=["']n["']/, "")} t="str"><${value}>${show(digits)}<`;
    },
  );
}

export interface SheetLayout {
  hiddenRows: number[];
  /** Numbered from 1. Only the first column of a merged range holds its value. */
  merges: { column: number; top: number; bottom: number }[];
}

export function sheetLayout(xml: string): SheetLayout {
  const hidden =
    (/hidden=["'][1t]/.test(xml) ? xml : "").match(/<(?:\w+:)?row\s[^<>]*?hidden=["'](?:1|true)["'][^<>]*>/g) ?? [];
  const merges = (xml.includes("mergeCell") ? tags(xml, "mergeCell") : []).flatMap((tag) => {
    const [, letters, top, bottom] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/.exec(attribute(tag, "ref") ?? "") ?? [];
    return letters ? { column: columnNumber(letters), top: Number(top), bottom: Number(bottom) } : [];
  });
  return { hiddenRows: hidden.map((tag) => Number(attribute(tag, "r"))), merges };
}

/** Marks the hidden rows, and gives a merged cell's value to each of its rows. */
export function applyLayout(rows: Row[], { hiddenRows, merges }: SheetLayout): Row[] {
  for (const number of hiddenRows) if (rows[number - 1]) rows[number - 1].isHidden = true;
  const isFilled = rows.map(({ cells }) => merges.length > 0 && cells.some(Boolean));
  // Ranges that overlap are passed over, so that no cell is visited twice.
  const doneTo = new Map<number, number>();
  for (const { column, top, bottom } of merges.toSorted((a, b) => a.top - b.top)) {
    const value = rows[top - 1]?.cells[column - 1];
    if (!value || top <= (doneTo.get(column) ?? 0)) continue;
    doneTo.set(column, bottom);
    for (let at = top; at < Math.min(bottom, rows.length); at++) if (isFilled[at]) rows[at].cells[column - 1] ||= value;
  }
  return rows;
}
