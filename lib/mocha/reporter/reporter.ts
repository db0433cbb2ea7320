import { stripVTControlCharacters } from 'node:util';
import Mocha from 'mocha';
import { type ErrorTree, errorTreeOf, isForReporter } from '../../assertions/error-tree.js';
import { peek } from '../../reflect/properties.js';
import { annotationFor, escapeCommandsInReports } from './github.js';
import { printFailure } from './print-failure.js';

const { Base, Spec } = Mocha.reporters;

/**
 * Mocha's spec reporter, for `--reporter charmest/reporter`. It adds colour and the source line to charmest's failures,
 * shows the errors inside an `AggregateError` or a `SuppressedError`, and leaves other errors to Mocha. On GitHub Actions
 * it also annotates each failure.
 */
export class Reporter extends Spec {
  readonly #options: Mocha.MochaOptions;
  /** A test that failed twice is listed twice, and only the event says which error is which. */
  readonly #errors: unknown[] = [];
  /** Only set on GitHub Actions. */
  readonly #stopEscaping: (() => void) | undefined;

  constructor(runner: Mocha.Runner, options: Mocha.MochaOptions = {}) {
    super(runner, options);
    this.#options = options;
    chooseColours(options);
    if (process.env.GITHUB_ACTIONS === 'true') this.#stopEscaping = escapeCommandsInReports();
    runner.on('fail', (_test, error) => this.#errors.push(error));
  }

  /**
   * Mocha still numbers and lists the failures. It is given coloured copies, so that the real errors stay plain text.
   */
  override epilogue(): void {
    const { failures } = this;
    const trees = this.#errors.map(treeOf);
    this.failures = failures.map((test, index) => {
      const err = this.#printable(this.#errors[index], trees[index]);
      return Object.create(test, { err: { value: err } }) as Mocha.Test;
    });
    try {
      super.epilogue();
    } finally {
      this.failures = failures;
      this.#stopEscaping?.();
    }
    if (!this.#stopEscaping) return;
    failures.forEach((test, index) => Base.consoleLog('%s', annotationFor(test, trees[index])));
  }

  #printable(error: unknown, tree: ErrorTree): unknown {
    if (!isForReporter(tree)) return error;
    const { diff, fullTrace } = this.#options;
    const options = { showsDiff: diff !== false, showsAllFrames: fullTrace === true };
    // Without a stack, Mocha would take the frames in the message for one, and print them apart.
    return { message: printFailure(tree, peek(error, 'uncaught') === true, options), stack: ' ' };
  }
}

function treeOf(error: unknown): ErrorTree {
  try {
    // See assertions/mocha-worker.ts.
    const sent = peek(error, 'errorTree');
    return typeof sent === 'string' ? (JSON.parse(sent) as ErrorTree) : errorTreeOf(error);
  } catch {
    // A test may have changed the error in any way, and Mocha can still print it.
    return errorTreeOf(peek(error, 'message'));
  }
}

/** Mocha's flags take priority, then `FORCE_COLOR`, which Mocha has read, and then `NO_COLOR`, which Mocha ignores. */
function chooseColours({ color }: Mocha.MochaOptions): void {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  Base.useColors = color ?? (Base.useColors && !(NO_COLOR && FORCE_COLOR === undefined));
  // Mocha 11 colours its tick as it loads.
  if (!Base.useColors) Base.symbols.ok = stripVTControlCharacters(Base.symbols.ok);
}
