import { settings } from '../../print/settings.js';
import { isApplied } from '../../protocol/matcher.js';
import { isObject, isPrimitive } from '../../reflect/guards.js';
import { isKind } from '../../reflect/kind.js';
import { Every, type Step } from '../../reflect/path.js';
import type { Difference, Trail } from '../difference.js';
import { printCompared } from '../print-compared.js';

/** Differences of one kind at places of one shape, such as `[*].price`. */
export class Repeat {
  /** The first ones, each with its number among all differences. */
  readonly examples: (readonly [order: number, difference: Difference])[] = [];
  count = 0;
  /** The steps at which its places differ, counted from the last. */
  private readonly varying = new Set<number>();
  /** For each measure, the differences by its value, for as long as it takes only a few. */
  private variants: (Map<unknown, Repeat> | undefined)[] = [];

  /** @param constant Words for what all of its differences have in common. */
  constructor(readonly constant?: string) {}

  add(order: number, difference: Difference): void {
    if (this.count++ < settings.maxListedItems) this.examples.push([order, difference]);
    let [one, other] = [this.examples[0][1].path, difference.path];
    for (let height = 0; one && other && one !== other; height++, one = one.parent, other = other.parent) {
      if (!areSameStep(one.step, other.step)) this.varying.add(height);
    }
  }

  /** Also files it by each measure, so that a value which nearly all have does not hide the one that has another. */
  addAndMeasure(order: number, difference: Difference): void {
    if (this.count === 1) this.startMeasuring();
    this.add(order, difference);
    if (this.count > 1) this.measure(order, difference);
  }

  /** Itself, or its parts if a measure has one value in most of them. */
  split(): Repeat[] {
    for (const variants of this.variants) {
      const parts = [...(variants?.values() ?? [])];
      if (parts.some(({ count }) => count > 2 && 2 * count > this.count)) return parts;
    }
    return [this];
  }

  /** Its path with a wildcard for each step that varies, and if that is one step, the collection which it is taken in. */
  get places(): { steps: Step[]; among?: Trail } {
    const trails: Trail[] = [];
    for (let at = this.examples[0][1].path; at; at = at.parent) trails.push(at);
    const steps = trails.map(({ step }, height) => (this.varying.has(height) ? new Every(familyOf(step)) : step));
    return { steps: steps.reverse(), among: this.varying.size === 1 ? trails[[...this.varying][0]] : undefined };
  }

  private startMeasuring(): void {
    this.variants = MEASURES.map(() => new Map());
    this.measure(...this.examples[0]);
  }

  private measure(order: number, difference: Difference): void {
    for (let index = 0; index < MEASURES.length; index++) {
      const variants = this.variants[index];
      if (!variants) continue;
      const value = MEASURES[index].of(difference);
      let variant = variants.get(value);
      if (!variant && value !== NONE && variants.size < MOST_VARIANTS) {
        variants.set(value, (variant = new Repeat(MEASURES[index].words(value as never))));
      }
      if (variant) variant.add(order, difference);
      else this.variants[index] = undefined;
    }
  }
}

const MOST_VARIANTS = 5;
const NONE = /* @__PURE__ */ Symbol('none');

function amountsIn({ actual, expected }: Difference): [found: number, wanted: number] | undefined {
  const areAlike =
    (typeof actual === 'number' && typeof expected === 'number') ||
    (isKind(actual, 'date') && isKind(expected, 'date'));
  return areAlike ? [Number(actual), Number(expected)] : undefined;
}

function measured(difference: Difference, measure: (found: number, wanted: number) => number): unknown {
  const amounts = amountsIn(difference);
  if (!amounts) return NONE;
  const value = measure(...amounts);
  // Rounded, since the same step between floats comes out a hair apart.
  return Number.isInteger(value) ? value : Number(value.toPrecision(9));
}

const MEASURES: readonly { of(difference: Difference): unknown; words(value: never): string }[] = [
  {
    of: ({ type, actual, expected }) =>
      type === 'changed' && isPrimitive(actual) && !isApplied(expected) ? actual : NONE,
    words: (actual) => `always ${printCompared(actual)}`,
  },
  {
    of: (difference) => measured(difference, (found, wanted) => found - wanted),
    words: (step: number) => `always off by <${step}>`,
  },
  {
    of: (difference) =>
      typeof difference.actual === 'number' ? measured(difference, (found, wanted) => found / wanted) : NONE,
    words: (factor: number) => `always <${factor}> times as much`,
  },
  // Under everyItem one matcher fails again and again, and another beside it only once.
  { of: ({ expected }) => (isApplied(expected) ? expected : NONE), words: () => '' },
];

export function familyOf(step: Step): Every['of'] {
  if (typeof step !== 'object') return typeof step === 'number' ? 'index' : 'key';
  return 'key' in step ? 'map' : 'set';
}

function areSameStep(one: Step, other: Step): boolean {
  return (
    one === other || (isObject(one) && isObject(other) && Object.is(Object.values(one)[0], Object.values(other)[0]))
  );
}
