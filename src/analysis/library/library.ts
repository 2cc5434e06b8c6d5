/** All the models, as the engine is given them. */
import { callWithAttributes, type Library } from '../model/index.js';
import { familyNamed } from './classes.js';
import { OPAQUE_OWNER } from './containers/unfollowed-owners.js';
import { heapOf } from './function-rows.js';
import { libraryFunction, memberModel } from './functions.js';
import { DECLARED_GUARD, DECLARED_VIEW } from './other-libraries/declared-roles.js';
import { callUnmodelled, constructUnmodelled } from './unmodelled.js';

export const LIBRARY: Library = {
  familyOf: familyNamed,
  declaredFamilies: { owner: OPAQUE_OWNER, view: DECLARED_VIEW, guard: DECLARED_GUARD },
  functionFor: libraryFunction,
  heapOf,
  call: (engine, call) =>
    memberModel(call)?.(engine, call) ?? callWithAttributes(engine, call, (rest) => callUnmodelled(engine, rest)),
  construct: constructUnmodelled,
};
