import { oncePerClass, profileOf } from './profile.js';
import { gettersOf, isEnumerable } from './properties.js';
import { builtInNameOf } from './prototypes.js';

/** Every error has the getters of these classes, or their data in other properties. */
const BASE_CLASSES = ['Object', 'Error', 'DOMException'];

const builtInGettersOf = /* @__PURE__ */ oncePerClass(({ prototypes }) =>
  prototypes.filter((each) => !BASE_CLASSES.includes(builtInNameOf(each) ?? 'Object')).flatMap(gettersOf),
);

/** The data that a built-in class of errors has besides `name`, `message`, `cause` and `errors`, and does not enumerate. */
export function extraErrorKeysOf(error: object): readonly string[] {
  const keys = 'suppressed' in error && 'error' in error ? ['error', 'suppressed'] : builtInGettersOf(profileOf(error));
  return keys.filter((key) => !isEnumerable(error, key));
}
