import { expect, it } from 'vitest';
import { runExample } from './runExample';

it('prints the rolling max, maxBy and sum of the sensor readings', async () => {
  expect(await runExample('sensors')).toEqual({
    status: 0,
    stderr: '',
    stdout: `max> (s1, 199, 35.8)
max> (s6, 201, 15.4)
max> (s1, 199, 35.8)
max> (s1, 199, 38.1)
maxBy> (s1, 199, 35.8)
maxBy> (s6, 201, 15.4)
maxBy> (s1, 199, 35.8)
maxBy> (s1, 205, 38.1)
sum> (s1, 199, 35.8)
sum> (s6, 201, 15.4)
sum> (s1, 199, 42.5)
sum> (s1, 199, 80.6)
`,
  });
});
