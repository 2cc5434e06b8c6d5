/** Asio's buffers own nothing, and an asynchronous operation uses its buffer after the call that starts it has returned. */
import { qualifiedName } from '../../../ir/types/cpp-type.js';
import { allArguments, give, is, isCallable, names, WEAK, within, type Model, type Models } from '../../model/index.js';
import { isKind, kindOf } from '../catalogue/catalogue.js';
import { spanOfArgument } from '../containers/spans.js';

const NAMESPACES = 'boost::asio asio';
const PENDING = '$pending';
/** The stream whose operation was started last. */
const BUSY_STREAM = `${WEAK}Stream`;

/** The tokens with which the operation goes on by itself. With a future or a coroutine, the caller waits for it. */
const HANDLER_CLASSES = new Set([
  ...Object.keys(within(NAMESPACES, { 'executor_binder | detached_t | detail::wrapped_handler': true })),
  'boost::_bi::bind_t',
]);

const makeBuffer: Model = (engine, call) => {
  const [data] = call.args;
  if (!data || !call.into) return undefined;
  const isRange = data.type.kind === 'array' || isKind(data.type, 'vector', 'basic_string', 'array', 'span');
  const start = isRange ? spanOfArgument(engine, data).start : engine.borrowFrom(data);
  return give(engine, call, engine.follow(start, 'borrowed', data.name));
};

const startOperation: Model = (engine, call) => {
  const [stream, ...rest] = allArguments(call);
  const buffer = rest.find(({ type }) => kindOf(type) === 'view');
  const handler = rest.at(-1);
  const isDetached = handler && (isCallable(engine, handler) || HANDLER_CLASSES.has(qualifiedName(handler.type)));
  if (!stream || !buffer || !isDetached) return undefined;
  const bytes = engine.scalarOf(buffer);
  for (const argument of rest) engine.readArgument(argument);
  engine.havocArguments(allArguments(call));
  engine.note('unseen-code');
  const object = engine.objectOf(stream);
  engine.set(object.place, PENDING, engine.follow(bytes, 'stored', stream.name));
  engine.annotate(engine.child(engine.libraryVariable('asio'), BUSY_STREAM), { value: object });
  return engine.unknownResult(call);
};

/** Any call on the stream since then, such as `close` or `cancel`, has made its operation unknown. */
const runHandlers: Model = (engine, call) => {
  const stream = engine.get(engine.libraryVariable('asio'), BUSY_STREAM);
  const bytes = is(stream, 'pointer') && !engine.deathOf(stream.place) ? engine.get(stream.place, PENDING) : undefined;
  if (is(stream, 'pointer') && is(bytes, 'pointer')) {
    engine.possibly(engine.suppose('library', 'the operation is still under way'), () =>
      engine.use(bytes, engine.nameOf(stream.place), 'read'),
    );
    engine.set(stream.place, PENDING, 0);
  }
  engine.havocArguments(allArguments(call));
  engine.note('unseen-code');
  return engine.unknownResult(call);
};

function members(classes: string, list: string, model: Model): Models {
  return Object.fromEntries(
    [...names(classes)].flatMap((owner) => [...names(list)].map((name) => [`${owner}::${name}`, model])),
  );
}

export const ASIO_FUNCTIONS: Models = within<Model>(NAMESPACES, {
  buffer: makeBuffer,
  'async_write | async_read | async_write_at | async_read_at': startOperation,
  ...members(
    `basic_stream_socket basic_datagram_socket basic_seq_packet_socket basic_raw_socket basic_serial_port
      posix::basic_stream_descriptor ssl::stream`,
    'async_write_some async_read_some async_send async_receive async_send_to async_receive_from',
    startOperation,
  ),
  ...members('io_context', 'run run_one run_for run_until poll poll_one', runHandlers),
});
