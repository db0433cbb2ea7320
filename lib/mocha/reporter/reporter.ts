import { stripVTControlCharacters } from 'node:util';
import Mocha from 'mocha';
import { isOwnError } from '../../runtime/own-errors.js';
import { type Failure, printFailure } from './print-failure.js';

const { Base, Spec } = Mocha.reporters;

/**
 * Mocha's spec reporter, for `--reporter charmest/reporter`. It adds colour and the source line to charmest's failures,
 * and leaves other errors to Mocha.
 */
export class Reporter extends Spec {
  readonly #options: Mocha.MochaOptions;
  /** A test that failed twice is listed twice, and only the event says which error is which. */
  readonly #errors: unknown[] = [];

  constructor(runner: Mocha.Runner, options: Mocha.MochaOptions = {}) {
    super(runner, options);
    this.#options = options;
    chooseColours(options);
    runner.on('fail', (_test, error) => this.#errors.push(error));
  }

  /**
   * Mocha still numbers and lists the failures. It is given coloured copies, so that the real errors stay plain text.
   */
  override epilogue(): void {
    const { failures } = this;
    this.failures = failures.map((test, index) => {
      const error = this.#errors[index];
      const err = isOwnError(error) ? this.#printableCopyOf(error) : error;
      return Object.create(test, { err: { value: err } }) as Mocha.Test;
    });
    try {
      super.epilogue();
    } finally {
      this.failures = failures;
    }
  }

  #printableCopyOf(error: Failure): object {
    const { diff, fullTrace } = this.#options;
    try {
      const { text, frames } = printFailure(error, { showsDiff: diff !== false, showsAllFrames: fullTrace === true });
      return { message: text, stack: [text, ...frames].join('\n'), cause: error.cause };
    } catch {
      // A test may have changed the error in any way, and Mocha can still print it.
      return error;
    }
  }
}

/** Mocha's flags take priority, then `FORCE_COLOR`, which Mocha has read, and then `NO_COLOR`, which Mocha ignores. */
function chooseColours({ color }: Mocha.MochaOptions): void {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  Base.useColors = color ?? (Base.useColors && !(NO_COLOR && FORCE_COLOR === undefined));
  // Mocha 11 colours its tick as it loads.
  if (!Base.useColors) Base.symbols.ok = stripVTControlCharacters(Base.symbols.ok);
}
