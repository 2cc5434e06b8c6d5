/** Allocators, memory resources, and the functions that make and end objects in raw memory. */

import {
  addressOf,
  allArguments,
  scalar,
  table,
  type Argument,
  type Call,
  type Engine,
  type Family,
  type Model,
  type Models,
  type Value,
} from '../../model/index.js';
import { rangeOf } from '../algorithms/element-ranges.js';
import { kindOf } from '../catalogue/catalogue.js';
import { elementArgument } from '../containers/containers.js';

const allocateRaw: Model = (engine) => addressOf(engine.elementOf(engine.allocate('operator new', undefined), 0));

function constructAt(engine: Engine, [pointer, ...args]: readonly Argument[]): Value | undefined {
  const type = pointer?.type.target;
  if (!pointer || !type) return undefined;
  const object = engine.dereference(engine.scalarOf(pointer), pointer.name);
  engine.prepareReuse(object, pointer.name);
  engine.construct(object.place, type, args);
  return object;
}

function destroyAt(engine: Engine, pointer: Argument | undefined): Value {
  const type = pointer?.type.target;
  if (pointer && type)
    engine.destroyExplicitly(engine.dereference(engine.scalarOf(pointer), pointer.name), type, pointer.name, false);
  return 0;
}

/** As a member of `std::allocator`, or a static one of `allocator_traits` that is given one. */
function onAllocator(run: (engine: Engine, call: Call) => Value | undefined): Model {
  return (engine, call) => {
    const [allocator, ...args] = allArguments(call);
    return kindOf(allocator?.type) === 'allocator' ? run(engine, { ...call, args }) : undefined;
  };
}

export function allocatorMembers(): Models {
  return {
    allocate: onAllocator(allocateRaw),
    deallocate: onAllocator((engine, { args: [pointer] }) => {
      if (pointer)
        engine.release(engine.scalarOf(pointer), {
          how: 'operator delete',
          subject: pointer.name,
          operation: 'deallocate',
        });
      return 0;
    }),
    construct: onAllocator((engine, { args }) => constructAt(engine, args)),
    destroy: onAllocator((engine, { args }) => destroyAt(engine, args[0])),
  };
}

export function rawMemoryFunctions(): Models {
  const members = allocatorMembers();
  return table<Model>({
    ...members,
    construct_at: (engine, { args }) => constructAt(engine, args),
    destroy_at: (engine, { args }) => destroyAt(engine, args[0]),
    destroy: (engine, call) => {
      const range = rangeOf(engine, call.args);
      if (!range?.elements) return members.destroy?.(engine, call);
      for (const element of range.elements) engine.destroyExplicitly(element, range.element, '', false);
      return 0;
    },
    'uninitialized_copy | uninitialized_move': (engine, { args, callee }) => {
      const range = rangeOf(engine, args);
      const output = range?.rest[0];
      if (!range?.elements || output?.type.kind !== 'pointer') return undefined;
      const at = (index: number): Value => engine.offset(output.value, index);
      range.elements.forEach((element, index) => {
        const source = elementArgument(element, range.element, callee.name.endsWith('move'));
        constructAt(engine, [scalar(at(index), output.type), source]);
      });
      return at(range.elements.length);
    },
  });
}

/** `std::pmr::polymorphic_allocator`: a pointer to its resource. */
export const RESOURCE_POINTER: Family = {
  role: 'value',
  isPointerLike: true,
  construct: (engine, place, _type, [resource]) => {
    engine.write(place, resource ? engine.scalarOf(resource) : 0);
  },
  transfer: (engine, place, _type, from) => {
    engine.write(place, engine.read(from.place));
  },
  methods: table({}),
};
