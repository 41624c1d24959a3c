import assert from "node:assert/strict";
import { test } from "node:test";

import { AddressHistory } from "../../ui/widgets/history.js";

/** A browser's list of entries, as far as `AddressHistory` uses it. */
class History {
  index = 0;

  constructor(address) {
    this.entries = [{ state: null, address }];
  }

  get state() {
    return this.entries[this.index].state;
  }

  pushState(state, _, address) {
    this.entries.splice(++this.index, Infinity, { state, address });
  }

  replaceState(state, _, address) {
    this.entries[this.index] = { state, address };
  }

  go(steps) {
    this.index += steps;
    this.onTraversal();
  }

  back() {
    this.go(-1);
  }
}

function opened(query = "") {
  const history = new History(new URL(`http://localhost/${query}`));
  const window = {
    history,
    get location() {
      return history.entries[history.index].address;
    },
    PopStateEvent: Event,
    dispatchEvent() {},
  };
  const addresses = new AddressHistory(Object.assign(window, { parent: window }));
  history.onTraversal = () => addresses.followTraversal();
  const confirm = (link, more) => addresses.update({ visit: addresses.visit.token ?? "", link, view: {}, ...more });
  const listed = () =>
    history.entries.map(
      ({ address }, index) => (index === history.index ? "*" : "") + address.pathname + address.search,
    );
  confirm(`./${query}`);
  return { addresses, history, confirm, listed };
}

test("each change of a setting gets one entry", () => {
  const { confirm, listed } = opened();
  for (const link of ["./?a=1", "./?a=1", "./?a=2&b=3", "./?b=3&a=2"]) confirm(link);
  assert.deepEqual(listed(), ["/", "/?a=1", "*/?b=3&a=2"]);
});

test("the view is written into the current entry, and goes with its viewer", () => {
  const { addresses, listed } = opened("?a=1");
  const viewer = { isConnected: true };
  addresses.showView({ visit: "", viewer, parameters: { centre: "3,4" } });
  addresses.write();
  assert.deepEqual(listed(), ["*/?a=1&centre=3,4"]);
  viewer.isConnected = false;
  addresses.write();
  assert.deepEqual(listed(), ["*/?a=1"]);
});

test("a late message about an earlier visit is ignored", () => {
  const { addresses, confirm, listed } = opened();
  addresses.go("./pixel");
  confirm("./?a=1", { visit: "" });
  assert.deepEqual([listed(), addresses.visit.leaving], [["/", "*/pixel"], true]);
});

test("Back keeps the entry for Forward", () => {
  const { history, confirm, listed } = opened();
  confirm("./?a=1");
  history.back();
  confirm("./", { previousLink: "./?a=1" });
  assert.deepEqual(listed(), ["*/", "/?a=1"]);
});

test("Back before a change is confirmed undoes only that change, and Forward can restore it", () => {
  const { history, confirm, listed } = opened();
  confirm("./?a=1");
  history.back();
  confirm("./", { previousLink: "./?a=2" });
  confirm("./?a=1", { previousLink: "./" });
  assert.deepEqual(listed(), ["/", "*/?a=1", "/?a=2"]);
});

test("Back to another page stays there, whichever page the server saw last", () => {
  for (const previousLink of ["./pixel", "./"]) {
    const { addresses, history, confirm, listed } = opened();
    addresses.go("./pixel");
    confirm("./pixel");
    history.back();
    confirm("./", { previousLink });
    assert.deepEqual(listed(), ["*/", "/pixel"]);
  }
});

test("a jump over several entries goes where the user chose", () => {
  const { history, confirm, listed } = opened();
  for (const link of ["./?a=1", "./?a=2"]) confirm(link);
  history.go(-2);
  confirm("./", { previousLink: "./?a=3" });
  assert.deepEqual(listed(), ["*/", "/?a=1", "/?a=2"]);
});

test("the options of an embedded page stay in every address", () => {
  const { confirm, listed } = opened("?embed=true");
  confirm("./?a=1");
  assert.deepEqual(listed(), ["/?embed=true", "*/?a=1&embed=true"]);
});
