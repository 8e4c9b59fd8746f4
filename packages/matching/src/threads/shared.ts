import type { Market } from "../market.ts";

export function sharedIntegers(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));
}

export function sharedFloats(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(length * Float64Array.BYTES_PER_ELEMENT));
}

/** The market with its pairs in shared memory, so that they are copied once and not once per thread. */
export function sharedMarket(market: Market): Market {
  if (market.instance.quality.buffer instanceof SharedArrayBuffer) return market;
  const provider = sharedIntegers(market.instance.provider.length);
  const quality = sharedFloats(market.instance.quality.length);
  provider.set(market.instance.provider);
  quality.set(market.instance.quality);
  return { ...market, instance: { ...market.instance, provider, quality } };
}
