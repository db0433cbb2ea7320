// What the compiler knows, if the parser was set up with type information.
import type ts from 'typescript';
import { BUILT_IN_KINDS, type Kind } from './kind.js';
import type { Node } from './nodes.js';
import type { SourceFile } from './source-file.js';

interface Services {
  readonly program?: ts.Program | null;
  readonly esTreeNodeToTSNodeMap: { get(node: Node): ts.Node };
}

/** A type, asked only through the checker's methods: the numbers of TypeScript's flags differ between versions. */
export class Type {
  static of(file: SourceFile, node: Node): Type | undefined {
    const services = file.code.parserServices as Services | undefined;
    if (!services?.program) return undefined;
    const type = services.program.getTypeChecker().getTypeAtLocation(services.esTreeNodeToTSNodeMap.get(node));
    return new Type(services.program, type);
  }

  private readonly checker: ts.TypeChecker;

  private constructor(
    private readonly program: ts.Program,
    private readonly type: ts.Type,
  ) {
    this.checker = program.getTypeChecker();
  }

  get kinds(): Kind[] {
    const { type } = this;
    return [...new Set((type.isUnion() ? type.types : [type]).map((member) => this.kindOf(member)))];
  }

  get name(): string | undefined {
    return this.present.getSymbol()?.name;
  }

  /** The name of a class of the language or of Node, as in `WebAssembly.Table`. */
  get builtInName(): string | undefined {
    const symbol = this.present.getSymbol();
    const source = symbol?.declarations?.[0]?.getSourceFile();
    const isBuiltIn =
      source && (this.program.isSourceFileDefaultLibrary(source) || source.fileName.includes('/@types/node/'));
    return isBuiltIn ? this.checker.getFullyQualifiedName(symbol!).replace(/^(global|".*")\./, '') : undefined;
  }

  /** How many of its properties are not methods. */
  get fieldCount(): number {
    return this.propertyNames.filter((name) => !this.property(name)?.parameterLists.length).length;
  }

  /** The type of the items of an array or a Set. */
  get item(): Type | undefined {
    const isList = this.kinds.every((kind) => kind === 'array' || kind === 'set');
    const [item] = isList && !this.type.isUnion() ? this.checker.getTypeArguments(this.type as ts.TypeReference) : [];
    return item && this.wrap(item);
  }

  get propertyNames(): string[] {
    return this.present.getProperties().map(({ name }) => name);
  }

  /** The parameters of each overload, or none if the type cannot be called. */
  get parameterLists(): Type[][] {
    return this.present
      .getCallSignatures()
      .map(({ parameters }) => parameters.map((each) => this.wrap(this.checker.getTypeOfSymbol(each))));
  }

  property(name: string): Type | undefined {
    const symbol = this.present.getProperty(name);
    return symbol && this.wrap(this.checker.getTypeOfSymbol(symbol));
  }

  sourceOfMethod(name: string): string | undefined {
    return this.present.getProperty(name)?.valueDeclaration?.getText();
  }

  private get present(): ts.Type {
    return this.checker.getNonNullableType(this.type);
  }

  private wrap(type: ts.Type): Type {
    return new Type(this.program, type);
  }

  private kindOf(type: ts.Type): Kind {
    const { checker } = this;
    if (type === checker.getNullType()) return 'null';
    if (type === checker.getUndefinedType()) return 'undefined';
    const isString = checker.isTypeAssignableTo(type, checker.getStringType());
    const isNumber = checker.isTypeAssignableTo(type, checker.getNumberType());
    // Only `any` and `never` are both.
    if (isString) return isNumber ? 'unknown' : 'string';
    if (isNumber) return type.isNumberLiteral() ? 'exact number' : 'number';
    if (checker.isTypeAssignableTo(type, checker.getBooleanType())) return 'boolean';
    if (checker.isTypeAssignableTo(type, checker.getBigIntType())) return 'bigint';
    if (checker.isArrayType(type) || checker.isTupleType(type)) return 'array';
    if (type.getConstructSignatures().length > 0) return 'class';
    const calls = type.getCallSignatures();
    if (calls.length > 0) return calls.every((call) => call.getReturnType().getProperty('then')) ? 'async' : 'function';
    const symbol = type.getSymbol();
    const isBuiltIn = symbol?.declarations?.some((each) =>
      this.program.isSourceFileDefaultLibrary(each.getSourceFile()),
    );
    const builtIn = isBuiltIn && BUILT_IN_KINDS.get(symbol!.name);
    if (builtIn) return builtIn;
    // A type that a primitive fits, such as `unknown`, `{}` or `ArrayLike`, says nothing about the kind.
    const primitives = [checker.getStringType(), checker.getNumberType()];
    const isObject =
      type.getProperties().length > 0 && !primitives.some((each) => checker.isTypeAssignableTo(each, type));
    return isObject ? 'object' : 'unknown';
  }
}
