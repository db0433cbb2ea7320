import { comparedOutlineOf } from '../print/compared-outline.js';
import type { PrintOptions } from '../print/print.js';
import { textOfMatcher } from '../protocol/description.js';

/** Prints values as equality sees them. */
export const AS_COMPARED: PrintOptions = { textOf: textOfMatcher, outlineOf: comparedOutlineOf };
