/** Numbers and texts end to end in one growing array of bytes. A number takes 7 bits of each byte, and a text is its code units. */

export interface Tape {
  bytes: Uint8Array;
  length: number;
}

const FIRST_BYTES = 256;
const GROWTH = 1.5;
/** The most that a number below 2³² takes, and that a code unit does. */
const NUMBER_BYTES = 5;
const UNIT_BYTES = 3;
const MORE = 128;

export const emptyTape = (room = 0): Tape => ({ bytes: new Uint8Array(room), length: 0 });

export const writtenPart = ({ bytes, length }: Tape): Uint8Array => bytes.subarray(0, length);

function grow(tape: Tape, room: number): void {
  const larger = new Uint8Array(Math.max(FIRST_BYTES, Math.ceil(GROWTH * (tape.length + room))));
  larger.set(tape.bytes);
  tape.bytes = larger;
}

function put(bytes: Uint8Array, from: number, number: number): number {
  let [at, rest] = [from, number];
  for (; rest >= MORE; rest >>>= 7) bytes[at++] = rest | MORE;
  bytes[at] = rest;
  return at + 1;
}

export function writeNumber(tape: Tape, number: number): void {
  if (tape.length + NUMBER_BYTES > tape.bytes.length) grow(tape, NUMBER_BYTES);
  tape.length = put(tape.bytes, tape.length, number);
}

/** A length of 0 stands for no text at all. */
export function writeText(tape: Tape, text: string | undefined): void {
  writeNumber(tape, text === undefined ? 0 : text.length + 1);
  if (!text) return;
  if (tape.length + UNIT_BYTES * text.length > tape.bytes.length) grow(tape, UNIT_BYTES * text.length);
  const { bytes } = tape;
  let at = tape.length;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < MORE) bytes[at++] = unit;
    else at = put(bytes, at, unit);
  }
  tape.length = at;
}

export function writeTexts(tape: Tape, texts: readonly string[] | undefined): void {
  writeNumber(tape, texts === undefined ? 0 : texts.length + 1);
  if (texts) for (const text of texts) writeText(tape, text);
}

/** Reading moves `at` on. */
export interface Head {
  bytes: Uint8Array;
  at: number;
}

export function readNumber(head: Head): number {
  let number = 0;
  for (let weight = 1; ; weight *= MORE) {
    const byte = head.bytes[head.at++];
    number += (byte % MORE) * weight;
    if (!(byte >= MORE)) return number;
  }
}

export function readText(head: Head): string | undefined {
  const length = readNumber(head) - 1;
  if (length < 0) return undefined;
  const units: number[] = [];
  while (units.length < length) units.push(readNumber(head));
  return String.fromCharCode(...units);
}

export function readTexts(head: Head): string[] | undefined {
  const length = readNumber(head) - 1;
  if (length < 0) return undefined;
  const texts: string[] = [];
  while (texts.length < length) texts.push(readText(head) ?? "");
  return texts;
}
