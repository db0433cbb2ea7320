import { Comparison } from '../../equality/comparison.js';
import { isPrimitive } from '../../values/classes.js';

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

  include(value: unknown, comparison = new Comparison()): boolean {
    return (
      (canLookUp(value) && this.primitives.has(value)) || this.others.some((other) => comparison.equal(value, other))
    );
  }

  /** Those of the choices that none of `values` meets. */
  static unmetBy(values: readonly unknown[], choices: readonly unknown[]): unknown[] {
    const comparison = new Comparison();
    const primitives = new Set(values.filter(canLookUp));
    return choices.filter((choice) =>
      canLookUp(choice) ? !primitives.has(choice) : !values.some((value) => comparison.equal(value, choice)),
    );
  }
}
