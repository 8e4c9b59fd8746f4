/** Running out of memory inside `JSON.parse` ends the whole process, and `{}` takes two bytes to send and dozens to hold. */
import { getHeapStatistics } from "node:v8";

/** About what V8 needs for each. A key that has not come before needs a new hidden class, or a dictionary's entry. */
const BYTES = { container: 64, value: 16, string: 24, newKey: 200 };
/** Less text than this cannot need 16 MB. */
const HARMLESS_LENGTH = 2 ** 19;
const [QUOTE, BACKSLASH, COLON, COMMA, BRACE, BRACKET] = [...'"\\:,{['].map((mark) => mark.charCodeAt(0));

/**
 * Tells, without parsing, whether the text has more objects and lists or more different keys than it may, or would
 * take more than half the heap or all that is left of it.
 */
export function excessOf(text: string, most: { containers: number; keys: number }): "items" | "memory" | undefined {
  if (text.length < HARMLESS_LENGTH) return undefined;
  const { heap_size_limit: heap, used_heap_size: used } = getHeapStatistics();
  const room = Math.min(heap / 2, heap - used);
  const keys = new Set<number>();
  let [bytes, containers, hash, length] = [0, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      const from = at;
      for (hash = 0; ++at < text.length && text.charCodeAt(at) !== QUOTE; ) {
        hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
        if (text.charCodeAt(at) === BACKSLASH) at++;
      }
      length = BYTES.string + at - from;
      bytes += length;
    } else if (code === COLON) {
      if (keys.size < keys.add(hash >> 1).size) bytes += BYTES.newKey;
      else bytes -= length;
      length = 0;
      if (keys.size > most.keys) return "items";
    } else if (code === COMMA) {
      bytes += BYTES.value;
    } else if (code === BRACE || code === BRACKET) {
      bytes += BYTES.container;
      if (++containers > most.containers) return "items";
    }
    if (bytes > room) return "memory";
  }
  return undefined;
}
