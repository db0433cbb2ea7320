// Reads the public API, with its TSDoc, from the source.
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

export interface Export {
  name: string;
  entryPoint: string;
  /** The file under lib/ that declares it, without its extension. */
  file: string;
  isType: boolean;
  /** How it is written in use, as `closeTo(target, delta)`. */
  forms: string[];
  summary: string;
  examples: string[];
}

const ENTRY_POINTS = ['charmest', 'charmest/mock', 'charmest/junit', 'charmest/node', 'charmest/adapters'];

const sourceOf = (entryPoint: string): string =>
  fileURLToPath(new URL(`../${entryPoint.replace('charmest', 'lib')}/index.ts`, import.meta.url));

export function readPublicApi(): Export[] {
  const program = ts.createProgram(ENTRY_POINTS.map(sourceOf), {
    module: ts.ModuleKind.NodeNext,
    types: [],
    paths: { charmest: [sourceOf('charmest')] },
  });
  const checker = program.getTypeChecker();
  return ENTRY_POINTS.flatMap((entryPoint) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(sourceOf(entryPoint))!)!;
    return checker
      .getExportsOfModule(module)
      .map((alias) => describe(checker.getAliasedSymbol(alias), entryPoint, checker));
  });
}

function describe(symbol: ts.Symbol, entryPoint: string, checker: ts.TypeChecker): Export {
  const { name } = symbol;
  const signatures = checker.getTypeOfSymbol(symbol).getCallSignatures();
  const forms = signatures
    .flatMap((signature) => parameterListsOf(signature.getDeclaration()))
    .map((list) => `${name}(${list.join(', ')})`);
  return {
    name,
    entryPoint,
    file: /.*\/lib\/(.+)\.ts$/.exec(symbol.declarations![0].getSourceFile().fileName)![1],
    isType: !(symbol.flags & ts.SymbolFlags.Value),
    forms: forms.length > 0 ? [...new Set(forms)] : [name],
    summary: ts.displayPartsToString(symbol.getDocumentationComment(checker)).replace(/\s+/g, ' '),
    examples: symbol
      .getJsDocTags(checker)
      .filter((tag) => tag.name === 'example')
      .map((tag) => ts.displayPartsToString(tag.text)),
  };
}

/** A rest parameter whose type is a tuple, or a choice of tuples, stands for the names in those. */
function parameterListsOf({ parameters }: ts.SignatureDeclaration): string[][] {
  const last = parameters.at(-1);
  if (!last?.dotDotDotToken || !last.type) return [parameters.map(nameOf)];
  const choices = ts.isUnionTypeNode(last.type) ? last.type.types : [last.type];
  // The arguments that `map` adds are allowed, but nobody writes them.
  const written = choices.filter((choice) => choice.getText() !== 'AsCallback');
  return written.map((choice) => {
    const isNamed = ts.isTupleTypeNode(choice) && choice.elements.every(ts.isNamedTupleMember);
    return [
      ...parameters.slice(0, -1),
      ...(isNamed ? (choice.elements as readonly ts.NamedTupleMember[]) : [last]),
    ].map(nameOf);
  });
}

function nameOf(parameter: ts.ParameterDeclaration | ts.NamedTupleMember): string {
  const isOptional = parameter.questionToken || ('initializer' in parameter && parameter.initializer);
  return `${parameter.dotDotDotToken ? '...' : ''}${parameter.name.getText()}${isOptional ? '?' : ''}`;
}
