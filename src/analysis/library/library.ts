/** The entry to the models. */
import type { Library } from '../model/index.js';
import { familyNamed } from './classes.js';
import { libraryFunction } from './functions.js';
import { DECLARED_GUARD, DECLARED_VIEW, OPAQUE_OWNER } from './other-libraries/owners-and-views.js';
import { callUnmodelled, constructUnmodelled } from './unmodelled.js';

export const LIBRARY: Library = {
  familyOf: familyNamed,
  declaredFamilies: { owner: OPAQUE_OWNER, view: DECLARED_VIEW, guard: DECLARED_GUARD },
  functionFor: ({ name }) => libraryFunction(name),
  call: callUnmodelled,
  construct: constructUnmodelled,
};
