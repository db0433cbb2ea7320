/** A map whose keys are pairs of objects. Nearly every first object has a single partner, so that one is kept inline. */
export class PairMap<V> {
  private readonly byFirst = new Map<
    object,
    { second: object; value: V | undefined; others?: Map<object, V | undefined> }
  >();

  get(first: object, second: object): V | undefined {
    const entry = this.byFirst.get(first);
    return entry?.second === second ? entry.value : entry?.others?.get(second);
  }

  /** Setting `undefined` removes the pair. */
  set(first: object, second: object, value: V | undefined): void {
    const entry = this.byFirst.get(first);
    if (!entry) this.byFirst.set(first, { second, value, others: undefined });
    else if (entry.second === second) entry.value = value;
    else (entry.others ??= new Map()).set(second, value);
  }
}
