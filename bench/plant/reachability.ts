/** Whether control can pass a statement. A bug that is planted in dead code would be no bug. */
import { nodesUnder, type SyntaxNode } from './syntax-tree.js';

const JUMPS = /^(Return|Coreturn|Goto|IndirectGoto|Break|Continue)Stmt$|^CXXThrowExpr$/;
const LOOPS_AND_SWITCHES = /^(For|While|Do|CXXForRange|Switch)Stmt$/;
const WRAPPERS = /^(Paren|Constant|\w+Cast)Expr$|^ExprWithCleanups$/;

/** The truth of a condition that is made of literals, as in `while (1)` and `assert(0 && "why")`. */
function truthOf(node: SyntaxNode | undefined): boolean | undefined {
  if (node === undefined) return undefined;
  const { kind, inner, opcode, value } = node;
  if (/^(Integer|String)Literal$|^CXXBoolLiteralExpr$|^ConstantExpr$/.test(kind) && value !== undefined) {
    return !['0', 'false'].includes(String(value));
  }
  if (WRAPPERS.test(kind)) return truthOf(inner[0]);
  if (opcode === '&&') return inner.some((operand) => truthOf(operand) === false) ? false : undefined;
  const operand = opcode === '!' ? truthOf(inner[0]) : undefined;
  return operand === undefined ? undefined : !operand;
}

function breaksOut(node: SyntaxNode | undefined): boolean {
  if (node === undefined || LOOPS_AND_SWITCHES.test(node.kind)) return false;
  return node.kind === 'BreakStmt' || node.inner.some(breaksOut);
}

export class Reachability {
  /** `[[noreturn]]` is no part of a function's type, so the project's are known by name. */
  private readonly neverReturn = new Set<string | undefined>();

  constructor(unit: SyntaxNode) {
    for (const { name, inner } of nodesUnder(unit)) {
      if (name !== undefined && inner.some(({ kind }) => kind.endsWith('NoReturnAttr'))) this.neverReturn.add(name);
    }
  }

  readonly canComplete = (node: SyntaxNode | undefined): boolean => {
    if (node === undefined) return true;
    const { kind, inner } = node;
    const last = inner.at(-1);
    switch (kind) {
      case 'CompoundStmt':
      case 'StmtExpr':
      case 'LabelStmt':
      case 'AttributedStmt':
        return inner.every(this.canComplete);
      case 'IfStmt':
      case 'ConditionalOperator': {
        const hasElse = node.hasElse === true || kind !== 'IfStmt';
        const [condition, whenTrue, whenFalse] = inner.slice(hasElse ? -3 : -2);
        const truth = truthOf(condition);
        return (truth !== false && this.canComplete(whenTrue)) || (truth !== true && this.canComplete(whenFalse));
      }
      case 'WhileStmt':
        return truthOf(inner.at(-2)) !== true || breaksOut(last);
      case 'ForStmt':
        return (inner[2]?.kind !== '' && truthOf(inner[2]) !== true) || breaksOut(last);
      case 'DoStmt':
        return breaksOut(inner[0]) || (truthOf(last) !== true && this.canComplete(inner[0]));
      case 'SwitchStmt':
        // With no default, the cases may still cover an enumeration.
        return breaksOut(last) || this.canComplete(last?.inner.at(-1));
      case 'CXXTryStmt':
        return inner.some(this.canComplete);
      case 'CaseStmt':
      case 'DefaultStmt':
      case 'CXXCatchStmt':
      case 'UnaryOperator':
        return this.canComplete(last);
      case 'CallExpr':
      case 'CXXMemberCallExpr':
        return !this.isNoReturn(inner[0]);
      default:
        return !JUMPS.test(kind) && (!WRAPPERS.test(kind) || this.canComplete(last));
    }
  };

  private isNoReturn(callee: SyntaxNode | undefined): boolean {
    if (callee === undefined) return false;
    if (callee.qualType?.includes('noreturn') || this.neverReturn.has(callee.target ?? callee.name)) return true;
    return WRAPPERS.test(callee.kind) && this.isNoReturn(callee.inner[0]);
  }
}
