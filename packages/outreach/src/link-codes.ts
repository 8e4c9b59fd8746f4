/**
 * The code in a patient's link: 20 characters that look random, and a few more where a menu was put on paper.
 *
 * It is a tag, followed by a locator that is encrypted under the tag, as in SIV. The locator is a hash of the campaign's
 * id, the patient's position and the paper's providers. The tag covers those, which campaign of that id it is, and how
 * often the patient's link was revoked. So nothing is stored, and a code shows no id.
 *
 * In an ongoing campaign four more characters have the day on which the link was made, so that it can run out.
 */

import { createHmac, timingSafeEqual } from "node:crypto";
import type { ReadonlyCampaign, ReadonlyPatient } from "@empanel/domain";
import { DAY_MS } from "@empanel/domain";
import { partitionOf } from "@empanel/pipeline";
import type { Clock } from "@empanel/transport";
import type { LinkKeys } from "./link-secret.ts";

/** Crockford's base 32, which has no two characters that look alike. */
const ALPHABET = "0123456789abcdefghjkmnpqrstvwxyz";
const LOOKALIKES: Record<string, string> = { i: "1", l: "1", o: "0" };
const BASE = ALPHABET.length;
/** A character has 5 bits. The hash has 32 bits and a position 21, which leaves one to say that a day follows. */
const [TAG_CHARS, LOCATOR_CHARS] = [9, 11];
const POSITION_BITS = 21n;
const DATED = 1n << 53n;
const DAY_CHARS = 4;
/** A provider's position takes 4 bits in each character, and the fifth says that another follows. */
const MORE = 16;
/** The mask, a SHA-512, must cover 4 characters for each. */
const MOST_ON_PAPER = 8;
const LONGEST_CHARS = TAG_CHARS + LOCATOR_CHARS + DAY_CHARS + 4 * MOST_ON_PAPER;
const SEAL_BYTES = 12;

export interface Located {
  /** Of the campaign's id. Its remainder is the campaign's partition. */
  hash: number;
  /** The same however the code was typed, and unknown to anyone who lacks it. */
  tag: string;
  position: number;
  onPaper: number[];
  /** In an ongoing campaign, the end of the day on which it was made. */
  madeByMs?: number;
  /** Which of the patient's links this is, if it is genuine. The current one is `linksRevoked`. */
  generationIn(campaign: ReadonlyCampaign, patient: ReadonlyPatient): number | undefined;
}

export interface LinkCodes {
  codeOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient, onPaper?: number[]): string;
  /** Takes a code as a person types it: in any case, and with or without dashes. */
  locate(code: string): Located | undefined;
  /** Vouches for what a page showed, so that its form can carry that. */
  seal(claims: unknown[]): string;
}

export const hashOf = (campaignId: string): number => partitionOf(campaignId, 2 ** 32);

/** A link counts as made at the end of its day, by UTC. */
export const madeByMsAt = (ms: number): number => (Math.floor(ms / DAY_MS) + 1) * DAY_MS;

const fixedDigits = (value: bigint | number, length: number): number[] =>
  Array.from(value.toString(BASE).padStart(length, "0"), (digit) => Number.parseInt(digit, BASE));

const valueIn = (digits: number[]): bigint => digits.reduce((sum, digit) => sum * BigInt(BASE) + BigInt(digit), 0n);

function digitsOf(provider: number): number[] {
  return provider < MORE ? [provider] : [MORE + (provider % MORE), ...digitsOf(Math.floor(provider / MORE))];
}

function providersIn(digits: number[]): number[] {
  const providers: number[] = [];
  let [provider, weight] = [0, 1];
  for (const digit of digits) {
    provider += (digit % MORE) * weight;
    weight *= MORE;
    if (digit >= MORE) continue;
    providers.push(provider);
    [provider, weight] = [0, 1];
  }
  return providers;
}

export function createLinkCodes({ codes: key }: LinkKeys, now: Clock = Date.now): LinkCodes {
  const mac = (...claims: unknown[]): Buffer => createHmac("sha512", key).update(JSON.stringify(claims)).digest();

  function tagOf(
    { id, createdAt, definition }: ReadonlyCampaign,
    patientId: string,
    generation: number,
    body: number[],
  ): number[] {
    const digest = mac("tag", id, createdAt, definition?.uploadId, patientId, generation, body);
    return Array.from(digest.subarray(0, TAG_CHARS), (byte) => byte % BASE);
  }

  function masked(tag: number[], digits: number[]): number[] {
    const mask = mac("mask", tag);
    return digits.map((digit, at) => digit ^ (mask[at] % BASE));
  }

  return {
    codeOf(campaign, { id, position, linksRevoked = 0 }, onPaper = []): string {
      const locator = (BigInt(hashOf(campaign.id)) << POSITION_BITS) | BigInt(position);
      const body = [
        ...fixedDigits(campaign.ongoing ? locator | DATED : locator, LOCATOR_CHARS),
        ...(campaign.ongoing ? fixedDigits(madeByMsAt(now()) / DAY_MS, DAY_CHARS) : []),
        ...onPaper.slice(0, MOST_ON_PAPER).flatMap(digitsOf),
      ];
      const tag = tagOf(campaign, id, linksRevoked, body);
      return [...tag, ...masked(tag, body)].map((digit) => ALPHABET[digit]).join("");
    },
    locate(code): Located | undefined {
      // A mail program may take the period that ends a sentence for a part of the link.
      const typed = code.toLowerCase().replace(/[-\s]|\.$/g, "");
      const digits = Array.from(typed, (character) => ALPHABET.indexOf(LOOKALIKES[character] ?? character));
      if (digits.length < TAG_CHARS + LOCATOR_CHARS || digits.length > LONGEST_CHARS || digits.includes(-1))
        return undefined;
      const tag = digits.slice(0, TAG_CHARS);
      const body = masked(tag, digits.slice(TAG_CHARS));
      const locator = valueIn(body.slice(0, LOCATOR_CHARS));
      const day = locator & DATED ? body.slice(LOCATOR_CHARS, LOCATOR_CHARS + DAY_CHARS) : [];
      return {
        hash: Number((locator & ~DATED) >> POSITION_BITS),
        tag: tag.join(),
        position: Number(locator % (1n << POSITION_BITS)),
        onPaper: providersIn(body.slice(LOCATOR_CHARS + day.length)),
        madeByMs: day.length > 0 ? Number(valueIn(day)) * DAY_MS : undefined,
        generationIn(campaign, { id, linksRevoked = 0 }): number | undefined {
          for (let generation = linksRevoked; generation >= 0; generation--) {
            if (timingSafeEqual(Buffer.from(tag), Buffer.from(tagOf(campaign, id, generation, body))))
              return generation;
          }
          return undefined;
        },
      };
    },
    seal: (claims) => mac("form", claims).toString("base64url", 0, SEAL_BYTES),
  };
}
