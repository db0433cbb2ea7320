import { areEqual, Comparison } from '../../equality/comparison.js';
import { HashIndex } from '../../equality/pairing/hash-index.js';
import { isPrimitive } from '../../reflect/guards.js';

// A Set takes -0 for 0, which equality does not.
const canLookUp = (value: unknown): boolean => isPrimitive(value) && !Object.is(value, -0);

/** Values and matchers that something is checked against. The primitives among them are looked up, not searched. */
export class Choices {
  private readonly primitives: ReadonlySet<unknown>;
  private readonly others: readonly unknown[];

  constructor(choices: readonly unknown[]) {
    this.primitives = new Set(choices.filter(canLookUp));
    this.others = choices.filter((choice) => !canLookUp(choice));
  }

  include(value: unknown): boolean {
    return this.isListed(value) || this.others.some((other) => areEqual(value, other));
  }

  /** `include` for the many values of one collection, which share what is learnt about the choices. */
  tester(): (value: unknown) => boolean {
    const comparison = new Comparison();
    const others = new HashIndex(this.others);
    return (value) => this.isListed(value) || others.some(value, (other) => comparison.equal(value, other));
  }

  /** Those of the choices that none of `values` meets. */
  static unmetBy(values: readonly unknown[], choices: readonly unknown[]): unknown[] {
    const comparison = new Comparison();
    // Copied, so that a hole counts as undefined here as it does when items are read one by one.
    const items = [...values];
    const primitives = new Set(items.filter(canLookUp));
    const index = new HashIndex(items);
    return choices.filter((choice) =>
      canLookUp(choice) ? !primitives.has(choice) : !index.some(choice, (item) => comparison.equal(item, choice)),
    );
  }

  private isListed(value: unknown): boolean {
    return canLookUp(value) && this.primitives.has(value);
  }
}
