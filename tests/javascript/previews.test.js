import assert from "node:assert/strict";
import { test } from "node:test";

import { PreviewRequests } from "../../ui/widgets/previews.js";

function started(context) {
  context.mock.timers.enable({ apis: ["setTimeout", "Date"] });
  const [previews, sent] = [new PreviewRequests(), []];
  previews.sendWith((request) => sent.push(request));
  return { previews, sent, wait: (time) => context.mock.timers.tick(time) };
}

test("values that pass while an answer is awaited are skipped", (context) => {
  const { previews, sent, wait } = started(context);
  for (const value of [1, 2, 3]) previews.ask({ value });
  wait(50);
  assert.equal(previews.answered(sent[0].at), true);
  assert.equal(previews.answered(sent[0].at), false);
  assert.equal(previews.answered(sent[1].at), true);
  wait(60_000);
  assert.deepEqual(
    sent.map(({ value }) => value),
    [1, 3],
  );
});

test("a request without an answer is repeated, but not for ever", (context) => {
  const { previews, sent, wait } = started(context);
  previews.ask({ value: 1 });
  for (let second = 0; second < 600; second++) wait(1000);
  assert.equal(sent.length, 10);
  previews.ask({ value: 2 });
  assert.equal(sent.at(-1).value, 2);
});

test("an answer that comes after the release is ignored", (context) => {
  const { previews, sent, wait } = started(context);
  previews.ask({ value: 1 });
  previews.stop();
  wait(60_000);
  assert.deepEqual([previews.answered(sent[0].at), sent.length], [false, 1]);
});
