import fc from "fast-check";
import { expect, test } from "vitest";
import { PIECES, scanners } from "../../bench/scanners.ts";
import { BlogError } from "../../src/base/errors.ts";
import { decode } from "../../src/markup/encoding.ts";
import { formats, parseDocument } from "../../src/markup/index.ts";
import { pack, unpack } from "../../src/markup/packed.ts";

const OPTIONS = { seed: 20250301, numRuns: Number(process.env.BLOG_TEST_FUZZ_RUNS ?? 400) };
const soup = fc.array(fc.constantFrom(...PIECES), { maxLength: 60, size: "max" }).map((pieces) => pieces.join(""));

test.each(scanners())("$name takes any text", ({ frames, scan }) => {
  fc.assert(
    fc.property(fc.constantFrom(...frames), soup, (frame, text) => {
      expect(() => scan(frame.replace("\0", () => text))).not.toThrow();
    }),
    OPTIONS,
  );
});

test.each(formats)("$name gives spans inside the text, and packing loses nothing", (format) => {
  // A flag that is false is as good as none.
  const plain = (document) =>
    JSON.stringify(document, (_, value) =>
      value?.constructor === Object
        ? Object.fromEntries(
            Object.entries(value)
              .filter(([, each]) => each !== false)
              .sort(),
          )
        : value,
    );
  fc.assert(
    fc.property(soup, (text) => {
      const document = parseDocument(text, format);
      for (const { span } of [...document.links, ...document.headings, ...document.references, ...document.ids]) {
        expect(0 <= span.start && span.start <= span.end && span.end <= text.length).toBe(true);
      }
      expect(plain(unpack(pack(document)))).toBe(plain(document));
    }),
    OPTIONS,
  );
});

test("any bytes are text, or are refused as binary", () => {
  const marks = fc.constantFrom("", "efbbbf", "fffe", "feff", "fffe0000");
  fc.assert(
    fc.property(marks, fc.uint8Array(), (mark, bytes) => {
      try {
        expect(decode(Buffer.concat([Buffer.from(mark, "hex"), bytes])).text).not.toMatch(/\0/);
      } catch (error) {
        expect(error).toBeInstanceOf(BlogError);
      }
    }),
    OPTIONS,
  );
});
