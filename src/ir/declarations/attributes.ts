/** The attributes of the project's functions. The dump leaves their arguments to the source. */
import type { AstNode } from '../../clang/ast.js';
import type { LifetimeAttributes } from '../../clang/library-index.js';
import { AttributeCollector } from '../../clang/lifetime-attributes.js';
import { children, childrenOfKind } from '../syntax.js';
import type { Declarations } from './declarations.js';

function wordsOf(text: string): string[] {
  return text.match(/\w+/g) ?? [];
}

/** An attribute's name and arguments. Where a macro passes its own arguments on, those of its use stand in. */
export function attributeWords(declarations: Declarations, attribute: AstNode): string[] {
  const [name = '', ...args] = wordsOf((attribute.spelled ?? '').replace(/^\w+\s*::/, ''));
  if (!attribute.inMacro) return [name, ...args];
  const [macro = '', ...given] = wordsOf(declarations.textOf(attribute));
  if (given.length === 0) return [name, ...args];
  const parameters = wordsOf(attribute.macroHead ?? '');
  if (parameters.shift() !== macro) return [name, ...given];
  return [
    name,
    ...args.flatMap((arg) =>
      arg === '__VA_ARGS__' ? given.slice(parameters.length) : (given[parameters.indexOf(arg)] ?? arg),
    ),
  ];
}

/** @param chain the declarations of one function. */
export function attributesOf(declarations: Declarations, chain: readonly AstNode[]): LifetimeAttributes | undefined {
  const collector = new AttributeCollector();
  const first = chain.some(({ kind, storageClass }) => kind === 'FunctionDecl' || storageClass === 'static') ? 0 : 1;
  for (const node of chain) {
    collector.addType(node.type?.qualType ?? '', first === 1);
    const parameters = childrenOfKind(node, 'ParmVarDecl');
    const positionOf = (word: string): number => {
      const index = parameters.findIndex(({ name }) => name === word);
      return word === 'this' ? 0 : index < 0 ? -1 : first + index;
    };
    for (const each of children(node)) {
      if (each.kind.endsWith('Attr'))
        collector.addToFunction(each.kind, each.spelled ? attributeWords(declarations, each) : []);
    }
    parameters.forEach((parameter, index) => {
      // An inherited attribute names the parameters of the declaration that has it.
      for (const each of children(parameter).filter(({ kind, inherited }) => kind.endsWith('Attr') && !inherited)) {
        const capturers = each.spelled ? attributeWords(declarations, each).slice(1).map(positionOf) : [];
        collector.addToParameter(each.kind, first + index, capturers);
      }
    });
  }
  return collector.attributes;
}
