/** A module's declarations for its importers, whose own dumps leave out all that they import. */
import type { AstNode } from './ast.js';

const LEFT_OUT =
  /^(?:CompoundStmt|CoroutineBodyStmt|CXXTryStmt|CXXCtorInitializer|FunctionTemplateDecl|VarTemplateDecl)$/;
const ADDRESS = /"0x(?=[0-9a-f]+")/g;

/** The declarations as JSON, without bodies. Its ids are marked, as another run of clang may use the same addresses. */
export function interfaceOf(declarations: readonly AstNode[], mark: string): string {
  const json = JSON.stringify(declarations, (key, value: unknown) => {
    if (key === 'parent') return undefined;
    return Array.isArray(value)
      ? (value as Partial<AstNode>[]).filter(({ kind }) => !LEFT_OUT.test(kind ?? ''))
      : value;
  });
  return json.replace(ADDRESS, `"${mark} 0x`);
}

export function readInterface(json: string): AstNode[] {
  const declarations = JSON.parse(json) as AstNode[];
  const link = (node: AstNode): void => {
    node.isImported = true;
    for (const each of node.array_filler ?? node.inner ?? []) link(Object.assign(each, { parent: node }));
  };
  declarations.forEach(link);
  return declarations;
}
