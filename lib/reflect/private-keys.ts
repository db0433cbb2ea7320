import { getOrInsert } from '../runtime/get-or-insert.js';

// A `#private` field is known by a symbol, so that it is never confused with a property that is named "#text".

const keysByName = /* @__PURE__ */ new Map<string, symbol[]>();

/** The keys for the names of an object's private fields. A class and its parent may each have a field of one name. */
export function privateKeysFor(names: readonly string[]): symbol[] {
  return names.map((name, index) => {
    const earlier = names.indexOf(name) === index ? 0 : names.slice(0, index).filter((each) => each === name).length;
    return (getOrInsert(keysByName, name, () => [])[earlier] ??= Symbol(name));
  });
}

/** The name of the private field that has this key, with its `#`. Any other key has none. */
export function privateNameOf(key: unknown): string | undefined {
  const name = typeof key === 'symbol' ? key.description : undefined;
  return name !== undefined && keysByName.get(name)?.includes(key as symbol) ? name : undefined;
}
