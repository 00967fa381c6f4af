/** A clock that runs, and can be put forward. */
export function testClock() {
  let offset = 0;
  const now = () => new Date(Date.now() + offset);
  return Object.assign(now, {
    advance(milliseconds) {
      offset += milliseconds;
    },
  });
}
