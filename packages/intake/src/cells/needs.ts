import { splitList } from "./words.ts";

const DENIED =
  /^(no|not|non|denies|denied|without|negative|neg|never|r\/o|rule[ds]? out|fhx?|resolved|(mother|father|parent|sister|brother|spouse) (has|had|with))\b(?![ -]?(insulin|alcoholic|hodgkin|small|english))|\b(ruled out|resolved|negative|denied)\W*$|\b(screen(ing|ed)|family (history|hx)|z1[1-3]\.?\d*|z8[0-4]\.?\d*)\b|[:=] *(no|n|false|0)$/i;
/** What follows is denied, and what stands before is not, as in `diabetes without complications`. */
const DENIED_TAIL = /[ ,(]+(but )?(without|w\/o|no|not|denies|negative for) .*/i;

/** The needs or diagnoses in a cell, without those that it denies. */
export function parseNeeds(text: string): string[] {
  // A clinician's denial covers the whole of a list.
  return splitList(text, [/[|;\n]/, ...(/^(denies|negative for|no (history|hx) of)\b/i.test(text) ? [] : [/,/])])
    .flatMap((item) => item.split(/\. +|,? but (?:has )?/))
    .filter((item) => !DENIED.test(item))
    .map((item) => item.replace(DENIED_TAIL, ""));
}
