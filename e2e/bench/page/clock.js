export async function timed(task) {
  const start = performance.now();
  await task();
  return performance.now() - start;
}

/** The time of each of `count` turns. */
export async function timedEach(count, task) {
  const milliseconds = [];
  for (let turn = 0; turn < count; turn++) milliseconds.push(await timed(() => task(turn)));
  return milliseconds;
}
