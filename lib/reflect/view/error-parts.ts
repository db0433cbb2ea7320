import { oncePerClass, profileOf } from '../classes/profile.js';
import { gettersOf, isEnumerable } from '../properties.js';
import { builtInNameOf } from '../prototypes.js';

/** Every error has the getters of these classes, or their data in other properties. */
const BASE_CLASSES = ['Object', 'Error', 'DOMException'];

const builtInGettersOf = /* @__PURE__ */ oncePerClass(({ prototypes }) =>
  prototypes.filter((each) => !BASE_CLASSES.includes(builtInNameOf(each) ?? 'Object')).flatMap(gettersOf),
);

/** The data that a built-in class of errors has besides `name`, `message`, `cause` and `errors`, and does not enumerate. */
export function extraErrorKeysOf(error: object): readonly string[] {
  if ('suppressed' in error) return ['error', 'suppressed'].filter((key) => key in error && !isEnumerable(error, key));
  // The errors of the web platform extend DOMException, which has a `code`. Looking for that first is faster.
  return 'code' in error ? builtInGettersOf(profileOf(error)) : [];
}
