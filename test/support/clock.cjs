// With `node --require`, starts the process's clock at BLOG_TEST_CLOCK.
const ahead = Date.parse(process.env.BLOG_TEST_CLOCK) - Date.now();
const now = Date.now;
globalThis.Date = new Proxy(Date, {
  construct: (Real, given, target) => Reflect.construct(Real, given.length > 0 ? given : [now() + ahead], target),
  get: (Real, key) => (key === "now" ? () => now() + ahead : Real[key]),
});
Date.prototype.constructor = Date;
