import { type Kind, NUMBERS, WRAPPERS } from '../../source/kind.js';

/** Why an assertion is left as it is. */
export interface Refusal {
  readonly reason: string;
}

/**
 * One conversion. The first row that fits an assertion is used, so the rows for special cases come first. A converted
 * assertion must fail wherever the original fails: the specs run every row against the real library.
 */
export interface Row {
  /** The assertion. The name of each parameter says which arguments it takes: see `PARAMETERS`. */
  readonly form: string;
  /** The kinds that the value under test must be known to have. */
  readonly on?: readonly Kind[];
  /** The matcher, as a template for `Writer`. Without it, the row is only for the negation. */
  readonly to?: string | Refusal;
  /** The matcher for the negation, if that is not `not(to)`. */
  readonly not?: string | Refusal;
  /** The matcher for a chain that goes on with a part of the value. `rest` stands for what follows. */
  readonly chained?: string;
  /** What the matcher needs, if not just any value. An outcome is what `settled` gives. */
  readonly takes?: 'function' | 'spy' | 'outcome';
}

export const refuse = (reason: string): Refusal => ({ reason });

export const taking = (takes: Row['takes'], rows: readonly Row[]): Row[] => rows.map((row) => ({ ...row, takes }));

export const UNSEEN_DIFFERENCE = refuse(
  'charmest sees differences that the original overlooks, such as private fields, so the negation could pass where the original fails. It is converted only for plain data',
);
export const NO_NEGATION = refuse('no matcher is as strict as this negation');

/** Rows that every library has. */
export const instanceRows = (name: string): Row[] => [
  ...WRAPPERS.map((type) => ({
    form: `${name}(${type})`,
    to: `satisfies('an instance of ${type}', (value) => value instanceof ${type})`,
  })),
  { form: `${name}(Class)`, to: 'instanceOf(Class)' },
];

/** `==` is `===` between two strings, and between two numbers. */
export const looseRows = (name: string): Row[] => [
  { form: `${name}(nullish)`, to: 'nullValue()', not: 'notNullValue()' },
  { form: `${name}(text)`, on: ['string'], to: 'strictlyEqualTo(text)' },
  { form: `${name}(finite)`, on: ['exact number', 'number'], to: 'strictlyEqualTo(finite)' },
  { form: `${name}(x)`, to: 'looselyEqualTo(x)' },
];

export const OPPOSITES = {
  greaterThan: 'lessThanOrEqualTo',
  greaterThanOrEqualTo: 'lessThan',
  lessThan: 'greaterThanOrEqualTo',
  lessThanOrEqualTo: 'greaterThan',
};

/** The ordering matchers also take strings and objects, so an unknown bound needs a guard. */
export function orderRows(name: string, matcher: keyof typeof OPPOSITES, guard: string): Row[] {
  const opposite = OPPOSITES[matcher];
  return [
    { form: `${name}(n)`, to: `${matcher}(n)`, not: `${opposite}(n)` },
    { form: `${name}(x)`, on: NUMBERS, to: `${matcher}(x)`, not: `${opposite}(x)` },
    { form: `${name}(x)`, to: `allOf(${guard}, ${matcher}(x))`, not: `allOf(${guard}, ${opposite}(x))` },
  ];
}
