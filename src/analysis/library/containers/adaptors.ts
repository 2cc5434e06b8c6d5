/** `queue`, `stack` and `priority_queue`. What a push ends depends on the container that they adapt. */
import type { CppType } from '../../../ir/types/cpp-type.js';
import {
  addressOf,
  argumentType,
  createStorage,
  isMovable,
  lend,
  sizeOf,
  storageOf,
  table,
  type Engine,
  type Family,
  type MethodCall,
  type Model,
  type Node,
  type Place,
} from '../../model/index.js';
import { isKind, kindOf } from '../catalogue/catalogue.js';
import { isReserved, noteReserve, noteShrinking, outgrows, roomFor } from './capacity.js';
import { heapPosition, keepComparator, runComparator } from './comparators.js';
import { CONTAINER, containerMethods, inlineCapacity, itemsOf } from './containers.js';
import { addNode, nodeLifecycle, popNode } from './node-edits.js';
import { changeOf, moveAllNodes } from './node-moves.js';
import { forgetOrder, knownNodes, nodeAt, setNodes, type End } from './nodes.js';
import { releaseNodes } from './splicing.js';

function isHeap(type: CppType): boolean {
  return kindOf(type) === 'priority_queue';
}

/** The vector in which an adaptor keeps its elements, if it does. */
function adaptedVector(type: CppType): { readonly inline: number } | undefined {
  const [, container] = type.args;
  if (!container) return isHeap(type) ? { inline: 0 } : undefined;
  return kindOf(container) === 'vector' ? { inline: inlineCapacity(container) } : undefined;
}

function placeInHeap(engine: Engine, call: MethodCall, before: readonly Node[] | undefined, node: Place): void {
  const position = before && heapPosition(engine, call, before, node);
  if (before && position !== undefined)
    setNodes(engine, node.root, before.toSpliced(position, 0, { key: undefined, place: node }));
  else forgetOrder(engine, node.root);
  engine.set(node.root, '$back', engine.unknown());
}

const push: Model<MethodCall> = (engine, call) => {
  const { self, object, args } = call;
  const element = argumentType(self.type);
  const block = storageOf(engine, object.place);
  const [before, size, vector] = [knownNodes(engine, block), sizeOf(engine, block), adaptedVector(self.type)];
  const growth = { container: object.place, block, size, needed: engine.calculate('+', size, 1) };
  const room = vector ? roomFor(engine, growth, vector.inline) : 'enough';
  if (args[0] && !before) runComparator(engine, object.place, args[0]);
  let node = addNode(engine, block, element, args, '$back');
  if (isHeap(self.type)) placeInHeap(engine, call, before, node);
  if (room !== 'enough') node = moveAllNodes(engine, changeOf(call, element), outgrows(engine, room, self.name))(node);
  if (room !== 'enough' && !isHeap(self.type)) engine.set(node.root, '$back', addressOf(node));
  return call.returnsReference ? lend(engine, call, addressOf(node)) : 0;
};

function peek(end: End): Model<MethodCall> {
  return (engine, call) => lend(engine, call, addressOf(nodeAt(engine, storageOf(engine, call.object.place), end)));
}

export const ADAPTOR: Family = {
  ...CONTAINER,
  ...nodeLifecycle(argumentType),
  construct: (engine, place, type, given) => {
    const args = isHeap(type) ? keepComparator(engine, place, given) : given;
    const adopted = args.find((argument) => isMovable(argument) && isKind(argument.type, 'vector', 'deque', 'list'));
    const source = adopted && storageOf(engine, engine.objectOf(adopted).place);
    const isRoomy = source !== undefined && isReserved(engine, source);
    const items = itemsOf(engine, args, argumentType(type));
    const storage = createStorage(engine, place, items ? 0 : undefined);
    for (const item of items ?? []) addNode(engine, storage, argumentType(type), item, '$back');
    if (isHeap(type)) forgetOrder(engine, storage);
    if (isRoomy) noteReserve(engine, storage, engine.unknown());
    // Its elements are the adaptor's now.
    if (adopted) releaseNodes(engine, engine.objectOf(adopted).place);
  },
  methods: table<Model<MethodCall>>({
    ...containerMethods(argumentType),
    front: peek('$front'),
    'top | back': peek('$back'),
    'push | emplace': push,
    pop: (engine, call) => {
      const { object, self } = call;
      const storage = storageOf(engine, object.place);
      if (adaptedVector(self.type)) noteShrinking(engine, storage, sizeOf(engine, storage));
      return popNode(engine, call, kindOf(self.type) === 'queue' ? '$front' : '$back');
    },
  }),
};
