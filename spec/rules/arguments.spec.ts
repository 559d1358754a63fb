import { DataStreamError } from 'rxjs-datastream';
import { expect, it } from 'vitest';
import { operators, sources } from './families';

const calls = [...operators, ...sources].flatMap(([name, { badArguments }]) =>
  badArguments.map((build, index) => ({ name, index, build })),
);

it.each(calls)('$name refuses bad argument $index when it is built', ({ name, build }) => {
  expect(build).toThrow(DataStreamError);
  expect(build).toThrow(
    expect.objectContaining({
      code: expect.stringMatching(/^(INVALID_ARGUMENT|LIMIT_EXCEEDED)$/),
      operator: name,
      message: expect.stringContaining(`${name}: `),
    }),
  );
});
