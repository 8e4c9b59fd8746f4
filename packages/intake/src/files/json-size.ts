/** Running out of memory inside `JSON.parse` ends the whole process, and `{}` takes two bytes to send and dozens to hold. */
import { getHeapStatistics } from "node:v8";

/**
 * About what V8 needs for each. An object whose keys have not come in that order before needs a new hidden class or a
 * dictionary's entry, and one with a number for a key needs a list too, which is longest for a small number.
 */
const BYTES = { container: 64, value: 16, string: 24, newShape: 200, numbered: 160, smallNumbered: 600 };
/** Less text than this cannot need 16 MB. */
const HARMLESS_LENGTH = 2 ** 17;
const FNV_PRIME = 0x01000193;
const [QUOTE, BACKSLASH, COLON, COMMA, BRACE, BRACKET, END] = [...'"\\:,{[}'].map((mark) => mark.charCodeAt(0));

/**
 * Tells, without parsing, whether the text has more objects and lists or more different keys than it may, or would
 * take more than half the heap or all that is left of it.
 */
export function excessOf(text: string, most: { containers: number; keys: number }): "items" | "memory" | undefined {
  if (text.length < HARMLESS_LENGTH) return undefined;
  const { heap_size_limit: heap, used_heap_size: used } = getHeapStatistics();
  const room = Math.min(heap / 2, heap - used);
  const [keys, shapes] = [new Set<number>(), new Set<number>()];
  /** Of each object that is open, a hash of its keys so far. Its last bit tells whether one was a number. */
  const outer: number[] = [];
  let [bytes, containers, shape, hash, from, to] = [0, 0, 0, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      for (hash = 0, from = at + 1; ++at < text.length && text.charCodeAt(at) !== QUOTE; ) {
        hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME);
        if (text.charCodeAt(at) === BACKSLASH) at++;
      }
      to = at;
      bytes += BYTES.string + to - from;
    } else if (code === COLON) {
      if (keys.add(hash >> 1).size > most.keys) return "items";
      const isNumber = text[from] <= "9" || text[from] === "\\";
      if (isNumber && !(shape & 1)) bytes += to - from <= 3 ? BYTES.smallNumbered : BYTES.numbered;
      shape = (Math.imul((shape >> 1) ^ (hash >> 1), FNV_PRIME) & 0x3ffffffe) | (shape & 1) | Number(isNumber);
      bytes += shapes.size < shapes.add(shape).size ? BYTES.newShape : from - to - BYTES.string;
      from = to;
    } else if (code === COMMA) {
      bytes += BYTES.value;
    } else if (code === END) {
      shape = outer.pop() ?? 0;
    } else if (code === BRACE || code === BRACKET) {
      bytes += BYTES.container;
      if (++containers > most.containers) return "items";
      if (code === BRACKET) continue;
      outer.push(shape);
      shape = 0;
    }
    if (bytes > room) return "memory";
  }
  return undefined;
}
