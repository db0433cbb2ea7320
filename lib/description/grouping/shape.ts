import { isNameStep, type PrintedStep, wildcardFor } from '../../print/print-path.js';
import { getOrInsert } from '../../runtime/get-or-insert.js';

/**
 * A path with a wildcard for each index, Map key and Set member. All items of a collection then have the same shape.
 * Shapes that grow from one root are the same object if they are equal.
 */
export class Shape {
  #byStep: Map<unknown, Shape> | undefined;
  #byText: Map<unknown, Shape> | undefined;

  constructor(readonly steps: readonly PrintedStep[] = []) {}

  after(step: PrintedStep): Shape {
    const isText = typeof step === 'object' && 'text' in step;
    const kept = isText || isNameStep(step) ? step : wildcardFor(step);
    const known = isText ? (this.#byText ??= new Map<unknown, Shape>()) : (this.#byStep ??= new Map<unknown, Shape>());
    return getOrInsert(known, isText ? step.text : kept, () => new Shape([...this.steps, kept]));
  }
}
