export { assertArrayEquals, assertEquals, assertNotEquals, assertNotSame, assertSame } from './comparisons.js';
export { assertFalse, assertNotNull, assertNull, assertTrue, fail } from './conditions.js';
