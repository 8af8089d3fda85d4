import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Backlog } from "../../src/site/live/backlog.ts";

beforeEach(() => vi.useFakeTimers({ now: 10_000 }));
afterEach(() => vi.useRealTimers());

const eventsOn = (files, count) => Array.from({ length: count }, (_, at) => `file ${at % files}`);

function listening() {
  const heard = [];
  const backlog = new Backlog({
    gathered: () => heard.push(backlog.take()),
    calmed: () => heard.push("calmed"),
    doubted: (since) => heard.push(`doubted since ${since}`),
  });
  const during = (milliseconds, activity) => {
    for (let passed = 0; passed < milliseconds; passed += 10) {
      backlog.add(activity);
      vi.advanceTimersByTime(10);
    }
  };
  return { heard, backlog, during };
}

test("a save by delete and create is one change, and no storm", () => {
  const { heard, during } = listening();
  during(30, { paths: ["a.md"], events: eventsOn(2, 3) });
  vi.runAllTimers();
  expect(heard).toEqual([["a.md"]]);
});

test("a log that is written all the time holds no change back", () => {
  const { heard, backlog, during } = listening();
  during(500, { paths: [], events: eventsOn(1, 5) });
  backlog.add({ paths: ["a.md"] });
  during(50, { paths: [], events: eventsOn(1, 5) });
  expect([heard, backlog.storming]).toEqual([[["a.md"]], false]);
});

test("a checkout is a storm from its first events, and is taken whole", () => {
  const { heard, backlog, during } = listening();
  backlog.add({ paths: ["a.md"], events: eventsOn(30, 90) });
  expect(backlog.storming).toBe(true);
  during(600, { paths: [], events: eventsOn(30, 90) });
  backlog.add({ paths: ["b.md"] });
  vi.runAllTimers();
  expect([heard, backlog.storming]).toEqual([[["a.md", "b.md"], "calmed"], false]);
});

test("a storm that goes on is cut into several, whose events add up to a doubt", () => {
  const { heard, during } = listening();
  during(11_000, { paths: [], events: eventsOn(21, 21) });
  expect(heard).toEqual(["calmed", "calmed"]);
  vi.runAllTimers();
  expect(heard.slice(2)).toEqual(["calmed", "doubted since 9750"]);
});

test("a folder's removal casts doubt on the watch", () => {
  const { heard, backlog } = listening();
  backlog.add({ paths: [], folderRemoved: true });
  vi.runAllTimers();
  expect(heard).toEqual(["doubted since 9750"]);
});
