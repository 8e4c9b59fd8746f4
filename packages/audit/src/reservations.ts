/**
 * A place for as many patients as can have one, by priority, kept right through every change by plain augmenting paths.
 * The ledger answers the same question by another method, and the two share no code.
 */

/** Per provider that a search has reached, the patient who would move there. */
type Trail<Patient> = Map<string, Patient>;

export class Reservations<Patient extends { priority: number }> {
  private readonly providers = new Map<string, { places: number; holders: Set<Patient> }>();
  private readonly options = new Map<Patient, string[]>();
  private readonly reservedAt = new Map<Patient, string>();
  /** Per priority, those who have no reservation, and the number who have one. */
  private readonly waiting = new Map<number, Set<Patient>>();
  private readonly reserved = new Map<number, number>();
  /** Full providers from whom no chain of moves leads to a free place. They include all whom the waiting can reach. */
  private deadEnds = new Set<string>();
  private gains?: Map<number, number>;

  /** Per priority, how many more have a reservation after the change than before. */
  gainsOf(change: () => void): Map<number, number> {
    const gains = new Map<number, number>();
    this.gains = gains;
    change();
    this.gains = undefined;
    return gains;
  }

  add(patient: Patient, options: string[]): void {
    this.options.set(patient, options);
    this.admit(patient);
  }

  remove(patient: Patient): void {
    const provider = this.reservedAt.get(patient);
    this.release(patient);
    this.options.delete(patient);
    if (provider !== undefined) this.offerSpare(provider);
  }

  setPlaces(id: string, places: number): void {
    const provider = this.at(id);
    while (provider.places < places) {
      provider.places = this.deadEnds.has(id) ? provider.places + 1 : places;
      this.offerSpare(id);
    }
    provider.places = Math.max(places, provider.holders.size);
    while (provider.places > places) {
      provider.places--;
      const [evicted] = provider.holders;
      this.release(evicted);
      this.admit(evicted);
    }
  }

  private at(id: string): { places: number; holders: Set<Patient> } {
    const provider = this.providers.get(id) ?? { places: 0, holders: new Set() };
    this.providers.set(id, provider);
    return provider;
  }

  private count({ priority }: Patient, change: 1 | -1): void {
    const count = (this.reserved.get(priority) ?? 0) + change;
    if (count === 0) this.reserved.delete(priority);
    else this.reserved.set(priority, count);
    this.gains?.set(priority, (this.gains.get(priority) ?? 0) + change);
  }

  /** Takes the patient off their reservation, or off the waiting list. */
  private release(patient: Patient): void {
    const provider = this.reservedAt.get(patient);
    if (provider === undefined) {
      const peers = this.waiting.get(patient.priority);
      if (peers?.delete(patient) && peers.size === 0) this.waiting.delete(patient.priority);
      return;
    }
    this.at(provider).holders.delete(patient);
    this.reservedAt.delete(patient);
    this.count(patient, -1);
  }

  /** Goes through the providers that a chain of moves from the patient can reach, until `isGoal` takes one. */
  private search(
    start: Patient,
    trail: Trail<Patient>,
    isGoal: (id: string) => boolean,
    skip?: Set<string>,
  ): string | undefined {
    const queue: Iterable<Patient>[] = [[start]];
    for (const patients of queue) {
      for (const patient of patients) {
        for (const id of this.options.get(patient) ?? []) {
          if (trail.has(id) || skip?.has(id)) continue;
          trail.set(id, patient);
          if (isGoal(id)) return id;
          queue.push(this.at(id).holders);
        }
        if (trail.size === this.providers.size) return undefined;
      }
    }
    return undefined;
  }

  private moveAlong(trail: Trail<Patient>, goal: string): void {
    for (let to: string | undefined = goal; to !== undefined; ) {
      const patient = trail.get(to) as Patient;
      const from = this.reservedAt.get(patient);
      this.release(patient);
      this.at(to).holders.add(patient);
      this.reservedAt.set(patient, to);
      this.count(patient, 1);
      to = from;
    }
  }

  private readonly hasSpare = (id: string): boolean => this.at(id).holders.size < this.at(id).places;

  /** Finds the patient a free place, or else the place of the lowest priority below theirs that they can reach. */
  private admit(patient: Patient): void {
    const trail: Trail<Patient> = new Map();
    const spare = this.search(patient, trail, this.hasSpare, this.deadEnds);
    if (spare !== undefined) {
      this.moveAlong(trail, spare);
      return;
    }
    for (const id of trail.keys()) this.deadEnds.add(id);

    let floor = Infinity;
    for (const priority of this.reserved.keys()) floor = Math.min(floor, priority);
    let lowest = patient;
    const findsFloor = (id: string): boolean => {
      for (const holder of this.at(id).holders) if (holder.priority < lowest.priority) lowest = holder;
      return lowest.priority === floor;
    };
    trail.clear();
    if (patient.priority > floor) this.search(patient, trail, findsFloor);
    const vacated = this.reservedAt.get(lowest);
    if (vacated !== undefined) {
      this.release(lowest);
      this.moveAlong(trail, vacated);
    }
    this.waiting.set(lowest.priority, (this.waiting.get(lowest.priority) ?? new Set()).add(lowest));
  }

  /** One place has come free: it goes to the highest priority among the waiting who can reach it. */
  private offerSpare(id: string): void {
    if (!this.deadEnds.has(id)) return;
    const trail: Trail<Patient> = new Map();
    for (const [, patients] of [...this.waiting].sort(([a], [b]) => b - a)) {
      for (const patient of patients) {
        if (this.search(patient, trail, (reached) => reached === id) === undefined) continue;
        this.moveAlong(trail, id);
        return;
      }
    }
    this.deadEnds = new Set(trail.keys());
  }
}
