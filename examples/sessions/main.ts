import { from } from 'rxjs';
import { agg, aggregate, assignTimestamps, keyBy, session, window } from 'rxjs-datastream';

interface PageView {
  readonly user: string;
  readonly page: string;
  readonly time: string;
}

const view = (user: string, clock: string, page: string): PageView => ({
  user,
  page,
  time: `2024-05-01T${clock}:00Z`,
});

// In order of arrival.
const views = [
  view('u1', '09:00', '/home'),
  view('u2', '09:02', '/video'),
  view('u1', '09:18', '/cart'),
  view('u1', '09:09', '/search'), // Out of order: it joins u1's two sessions into one.
  view('u2', '09:40', '/home'),
  view('u1', '09:20', '/checkout'), // Late but allowed: u1's session is reported again.
  view('u1', '10:30', '/orders'),
  view('u2', '09:05', '/help'), // Too late: u2's session is gone.
];

const clock = (time: number | string): string => new Date(time).toISOString().slice(11, 16);

from(views)
  .pipe(
    assignTimestamps('time', { maxOutOfOrderness: '10m' }),
    keyBy('user'),
    // Someone who watches a video is silent for longer without having left.
    window(
      session(({ page }) => (page === '/video' ? '45m' : '10m')),
      {
        allowedLateness: '15m',
        onLate: ({ user, page, time }) => console.log(`too late: ${user} ${clock(time)} ${page}`),
      },
    ),
    aggregate({ views: agg.count(), last: agg.maxBy('time') }),
  )
  .subscribe(({ key, window: { start, end }, firing, value: { views, last } }) => {
    console.log(
      `${key} ${clock(start)}-${clock(end)} views: ${views}, left from ${last.page} (${firing})`,
    );
  });
