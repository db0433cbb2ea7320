/** What an expression is known to give. */
export type Kind =
  | 'string'
  /** A number that cannot be `NaN`. */
  | 'exact number'
  | 'number'
  | 'bigint'
  | 'boolean'
  | 'null'
  | 'undefined'
  | 'array'
  | 'set'
  | 'map'
  | 'regexp'
  | 'date'
  | 'error'
  | 'promise'
  | 'class'
  /** A function that returns a promise. */
  | 'async'
  | 'function'
  /** An object whose kind is not known, or is none of the above. */
  | 'object'
  | 'unknown';

export const NULLISH: readonly Kind[] = ['null', 'undefined'];
export const NUMBERS: readonly Kind[] = ['exact number', 'number', 'bigint'];
export const FUNCTIONS: readonly Kind[] = ['function', 'async'];
/** The kinds on which `===` and `Object.is` agree, apart from the sign of zero. */
export const EXACT: readonly Kind[] = ['string', 'exact number', 'bigint', 'boolean', ...NULLISH];
export const PRIMITIVES: readonly Kind[] = [...EXACT, 'number'];
export const OBJECTS: readonly Kind[] = [
  ...FUNCTIONS,
  ...(['array', 'set', 'map', 'regexp', 'date', 'error', 'promise', 'class', 'object'] as const),
];

/** The kind of the instances of a built-in class, by its name. */
export const BUILT_IN_KINDS: ReadonlyMap<string | undefined, Kind> = new Map([
  ['Array', 'array'],
  ['Date', 'date'],
  ['Map', 'map'],
  ['Promise', 'promise'],
  ['RegExp', 'regexp'],
  ['Set', 'set'],
]);

/** `instanceOf` takes a primitive for an instance of these, which the operator does not. */
export const WRAPPERS: readonly string[] = ['Object', 'String', 'Number', 'Boolean'];
