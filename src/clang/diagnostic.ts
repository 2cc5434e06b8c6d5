import type { Span } from '../source/span.js';

export interface DiagnosticNote {
  readonly message: string;
  readonly at?: Span;
}

/** An error that clang gave for a unit, or one of its warnings about lifetimes. */
export interface Diagnostic extends DiagnosticNote {
  readonly fatal: boolean;
  readonly notes: readonly DiagnosticNote[];
  /** Of a warning: its option without `-W`, such as `dangling-gsl`. A warning always lies in the user's code. */
  readonly warning?: string;
  /** Of a warning: the expressions that clang marks. */
  readonly ranges?: readonly Span[];
}

export function errorsIn(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(({ warning }) => warning === undefined);
}
