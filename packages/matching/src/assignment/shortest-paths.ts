import type { Instance } from "../types.ts";
import { type Allocation, allocate, NOBODY } from "./allocation.ts";
import { heapPush, heapReplaceLeast } from "./heap.ts";
import { refreshShortlist, SHORTLIST_LENGTH, type Shortlists } from "./shortlists.ts";

/** The queue doubles whenever it is full. */
const FIRST_QUEUE_LENGTH = 64;

/**
 * Shortest augmenting paths (Jonker and Volgenant, 1987), with a provider as one node however many places it has.
 *
 * Every assigned patient always holds a provider who is best for them at the current prices. A search looks for the
 * cheapest chain of moves that ends at a free place, raises prices until that chain costs nothing, and makes the moves.
 * It is a class because V8 compiles methods once for all instances, and the bound solves thousands of small problems.
 */
export class PathSearch {
  /** Pairs read so far. */
  work = 0;
  /** The price of staying unmatched. True prices are counted from it, which lets them fall while `price` only rises. */
  floor = 0;

  private readonly instance: Instance;
  private readonly price: Float64Array;
  private readonly lists: Shortlists;
  private readonly allocation: Allocation;
  /** Distances that differ by less than this differ by rounding. */
  private readonly tolerance: number;

  /** Per provider, the cheapest known chain that brings them a patient, and its last move. */
  private readonly distance: Float64Array;
  private readonly mover: Int32Array;
  private readonly moverQuality: Float64Array;
  private readonly reached: Int32Array;
  private reachedCount = 0;
  /** Per patient, the distance at which they could move to something worth 0. */
  private readonly departure: Float64Array;
  /** Holds providers, and as `~patient` the part of a patient's row that is off their shortlist. */
  private queueKeys = new Float64Array(FIRST_QUEUE_LENGTH);
  private queueItems = new Int32Array(FIRST_QUEUE_LENGTH);
  private queueSize = 0;

  private radius = 0;
  private filling = false;
  private endDistance = Infinity;
  private endProvider = NOBODY;
  private endPatient = NOBODY;

  constructor(
    instance: Instance,
    price: Float64Array,
    lists: Shortlists,
    allocation: Allocation,
    highestQuality: number,
  ) {
    this.instance = instance;
    this.price = price;
    this.lists = lists;
    this.allocation = allocation;
    this.tolerance = 8 * Number.EPSILON * highestQuality;
    this.distance = new Float64Array(instance.providers).fill(Infinity);
    this.mover = new Int32Array(instance.providers);
    this.moverQuality = new Float64Array(instance.providers);
    this.reached = new Int32Array(instance.providers);
    this.departure = new Float64Array(instance.patients);
  }

  /** Adds a patient. The chain ends at any free place, or with somebody left unmatched. */
  admit(patient: number): void {
    const { lists, price } = this;
    let best = this.bestListed(patient);
    if (best < lists.rest[patient]) {
      refreshShortlist(this.instance, price, lists, patient);
      best = this.bestListed(patient);
    }
    this.begin(false);
    this.depart(patient, best);
    this.finish();
  }

  /**
   * A guessed price can be too high, and leave a place free that is not free of charge. This fills one such place, or
   * brings its price down to the floor. Returns false when there is none.
   */
  fillOverpricedPlace(): boolean {
    const { instance, price, allocation } = this;
    this.begin(true);
    if (!price.some((_, provider) => this.endsChain(provider))) return false;
    for (let provider = 0; provider < instance.providers; provider++) {
      if (instance.capacity[provider] > 0) this.reach(provider, price[provider] - this.floor, NOBODY, 0);
    }
    for (let patient = 0; patient < instance.patients && !this.done(); patient++) {
      if (allocation.provider[patient] === NOBODY) this.depart(patient, -this.floor);
    }
    this.finish();
    this.floor += this.endDistance;
    return true;
  }

  private bestListed(patient: number): number {
    const { lists, price } = this;
    const first = patient * SHORTLIST_LENGTH;
    let best = 0;
    for (let entry = first; entry < first + lists.length[patient]; entry++) {
      best = Math.max(best, lists.quality[entry] - price[lists.provider[entry]]);
    }
    return best;
  }

  private begin(filling: boolean): void {
    this.filling = filling;
    this.radius = 0;
    this.queueSize = 0;
    this.endDistance = Infinity;
  }

  private done(): boolean {
    return this.endDistance <= this.radius + this.tolerance;
  }

  private endsChain(provider: number): boolean {
    if (this.allocation.load[provider] === this.instance.capacity[provider]) return false;
    return !this.filling || this.price[provider] > this.floor + this.tolerance;
  }

  private enqueue(key: number, item: number): void {
    if (this.queueSize === this.queueKeys.length) {
      const { queueKeys, queueItems } = this;
      this.queueKeys = new Float64Array(2 * this.queueSize);
      this.queueItems = new Int32Array(2 * this.queueSize);
      this.queueKeys.set(queueKeys);
      this.queueItems.set(queueItems);
    }
    heapPush(this.queueKeys, this.queueItems, 0, this.queueSize++, key, item);
  }

  private reach(provider: number, distance: number, mover: number, quality: number): void {
    const known = this.distance[provider];
    // A provider within the radius is settled. Rounding must not reopen them, or a chain could loop.
    if (distance >= known || known <= this.radius) return;
    if (known === Infinity) this.reached[this.reachedCount++] = provider;
    const bounded = Math.max(distance, this.radius);
    this.distance[provider] = bounded;
    this.mover[provider] = mover;
    this.moverQuality[provider] = quality;
    if (bounded >= this.endDistance) return;
    if (this.endsChain(provider)) {
      this.endDistance = bounded;
      this.endProvider = provider;
    } else {
      this.enqueue(bounded, provider);
    }
  }

  /** Tries a patient's moves: to nobody, to their shortlist, and later if need be to the rest of their row. */
  private depart(patient: number, departure: number): void {
    const { lists, price } = this;
    if (!this.filling && departure < this.endDistance) {
      this.endDistance = Math.max(departure, this.radius);
      this.endProvider = NOBODY;
      this.endPatient = patient;
    }
    const first = patient * SHORTLIST_LENGTH;
    for (let entry = first, end = first + lists.length[patient]; entry < end; entry++) {
      const provider = lists.provider[entry];
      const distance = departure - lists.quality[entry] + price[provider];
      if (distance < this.endDistance) this.reach(provider, distance, patient, lists.quality[entry]);
    }
    this.work += SHORTLIST_LENGTH;
    const offList = departure - lists.rest[patient];
    if (offList >= this.endDistance) return;
    this.departure[patient] = departure;
    this.enqueue(Math.max(offList, this.radius), ~patient);
  }

  private departOffList(patient: number): void {
    const { price, distance: known } = this;
    const { rowStart, provider, quality } = this.instance;
    const departure = this.departure[patient];
    for (let pair = rowStart[patient], end = rowStart[patient + 1]; pair < end; pair++) {
      const target = provider[pair];
      const distance = departure - quality[pair] + price[target];
      if (distance < this.endDistance && distance < known[target]) this.reach(target, distance, patient, quality[pair]);
    }
    this.work += rowStart[patient + 1] - rowStart[patient];
    refreshShortlist(this.instance, price, this.lists, patient);
  }

  private departHolders(provider: number): void {
    const { firstPlace, load, holder, quality } = this.allocation;
    const held = load[provider];
    // Starting at a different holder each time avoids rereading those who have no tie left to move along.
    let offset = held > 1 ? this.work % held : 0;
    for (let count = 0; count < held && !this.done(); count++) {
      const patient = holder[firstPlace[provider] + offset];
      this.depart(patient, this.radius + quality[patient] - this.price[provider]);
      if (++offset === held) offset = 0;
    }
  }

  /** Runs Dijkstra's search to the nearest end, then makes the moves and raises the prices. */
  private finish(): void {
    const { distance, price, allocation } = this;
    while (this.queueSize > 0 && this.queueKeys[0] + this.tolerance < this.endDistance) {
      const { queueKeys, queueItems } = this;
      const item = queueItems[0];
      this.radius = queueKeys[0];
      const last = --this.queueSize;
      heapReplaceLeast(queueKeys, queueItems, 0, last, queueKeys[last], queueItems[last]);
      if (item < 0) this.departOffList(~item);
      else if (distance[item] === this.radius) this.departHolders(item);
    }
    let freed = this.endProvider;
    if (freed === NOBODY) {
      freed = allocation.provider[this.endPatient];
      allocate(allocation, this.endPatient, NOBODY, 0);
    }
    while (freed !== NOBODY && this.mover[freed] !== NOBODY) {
      const patient = this.mover[freed];
      const left = allocation.provider[patient];
      allocate(allocation, patient, freed, this.moverQuality[freed]);
      freed = left;
    }
    while (this.reachedCount > 0) {
      const provider = this.reached[--this.reachedCount];
      price[provider] += Math.max(0, this.endDistance - distance[provider]);
      distance[provider] = Infinity;
    }
  }
}
