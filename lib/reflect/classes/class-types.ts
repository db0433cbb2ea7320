/** A class, abstract or not, whose instances are `T`. Its constructor may be private. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- no signature fits a private constructor
export type Class<T = unknown> = (abstract new (...args: never) => T) | (Function & { readonly prototype: T });

/** What `instanceOf` proves of a value: a primitive counts as an instance of its wrapper. */
export type InstanceOf<C> = C extends StringConstructor
  ? string
  : C extends NumberConstructor
    ? number
    : C extends BooleanConstructor
      ? boolean
      : C extends BigIntConstructor
        ? bigint
        : C extends SymbolConstructor
          ? symbol
          : C extends ObjectConstructor
            ? NonNullable<unknown>
            : C extends ArrayConstructor
              ? unknown[]
              : C extends { readonly prototype: infer T }
                ? unknown extends T
                  ? C extends abstract new (...args: never) => infer Made
                    ? Made
                    : unknown
                  : T
                : unknown;
