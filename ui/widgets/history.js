// The only code that writes the browser's address and history. The server supplies the settings, and
// the viewer supplies the view: zoom, position and layout.
//
// A visit begins with a page load, a click on a tab, Back or Forward, and has a token. The server
// returns the token with each message, so a late message about an earlier visit can be ignored.

/** @import { AddressMessage } from "./messages.js" */

/**
 * @typedef {object} Visit
 * @property {string} [token] The first visit takes the one that the server names.
 * @property {boolean} [answered] Whether the server has read its address.
 * @property {boolean} [leaving] Whether the page on the screen is still that of the previous visit.
 * @property {boolean} [keepsView] Whether the viewers keep their views, instead of taking the link's.
 * @property {boolean} [repeated]
 * @property {URL} [backFrom] If Back began it: the address of the entry that was left.
 * @property {Record<string, string>} [view] The view that it came with.
 */

/**
 * @typedef {object} View
 * @property {string} visit
 * @property {{ isConnected: boolean }} viewer
 * @property {Record<string, string>} parameters
 */

const WRITE_EVERY_MS = 350; // Safari allows 100 changes of the address in 30 seconds.

export class AddressHistory {
  /** @type {Readonly<Visit>} */
  visit = {};
  #visits = 0;
  /** The current entry's place in the history. Each entry holds its own, which tells Back from Forward. */
  #place;
  /** The settings that the server last confirmed. @type {URL | undefined} */
  #link;
  /** @type {View | undefined} */
  #view;
  /** @type {number | undefined} */
  #timer;
  #writtenAt = -Infinity;
  #window;
  #pushState;

  /** @param {Window & typeof globalThis} window */
  constructor(window) {
    const { history } = (this.#window = window);
    this.#place = history.state?.place ?? 0;
    this.#pushState = Object.getPrototypeOf(history).pushState.bind(history);
    // Streamlit adds an entry whenever a run is of another page than the address, as one that was
    // under way when Back was pressed will be. That would delete the entries for Forward.
    history.pushState = (...entry) => this.#visits || this.#pushState(...entry);
  }

  /** Whether the address bar is up to date. */
  get isWritten() {
    return Boolean(this.visit.answered) && this.#timer === undefined;
  }

  /** Call this after Back or Forward. */
  followTraversal() {
    const [left, { state }] = [this.#place, this.#window.history];
    this.#place = state?.place ?? left;
    const backFrom = this.#place === left - 1 && this.visit.answered ? this.#withView() : undefined;
    this.startVisit({ backFrom });
  }

  /** Opens a link to one of the app's pages. @param {string | URL} link */
  go(link) {
    this.write();
    this.#push(this.#withEmbedding(link));
    this.startVisit({ keepsView: true });
  }

  /** Changes the current entry, as if it had been opened with these parameters. @param {[string, string][]} parameters */
  amend(parameters) {
    const address = new URL(this.#window.location.href);
    for (const entry of parameters) address.searchParams.set(...entry);
    this.#replace(address);
    this.startVisit();
  }

  /**
   * Makes the server read the address. Streamlit sends the new token with every run that follows.
   * @param {Visit} options
   */
  startVisit(options = {}) {
    const [address, withToken] = [new URL(this.#window.location.href), new URL(this.#window.location.href)];
    const token = `${Date.now().toString(36)}-${++this.#visits}`;
    withToken.searchParams.set("visit", token);
    this.visit = { token, leaving: address.pathname !== this.#link?.pathname, ...options };
    this.#replace(withToken);
    this.#window.dispatchEvent(new this.#window.PopStateEvent("popstate"));
    this.#replace(address);
  }

  /** @param {AddressMessage} message */
  update({ visit: token, link, previousLink, view, go }) {
    const { visit } = this;
    if (token !== (visit.token ?? token)) return;
    const address = this.#withEmbedding(link);
    if (go) return this.go(address);
    const wrongPage = address.pathname !== this.#window.location.pathname;
    // A widget of the previous page can make Streamlit run that page again, with the new token.
    if (wrongPage && this.#visits && !visit.repeated) {
      return this.startVisit({ repeated: true, keepsView: visit.keepsView, leaving: true });
    }
    if (visit.backFrom && previousLink) {
      const unconfirmed = this.#withEmbedding(previousLink);
      if (unconfirmed.pathname === visit.backFrom.pathname && this.#isNew(unconfirmed))
        return this.#undoOnly(unconfirmed, visit.backFrom);
    }

    const changed = visit.answered && this.#isNew(address);
    if (changed) this.write();
    this.visit = { token, answered: true, keepsView: visit.keepsView, view: changed ? {} : (visit.view ?? view) };
    this.#link = address;
    if (changed) this.#push(this.#withView());
    this.write();
  }

  /**
   * Back was pressed before the last change had its entry, and so went one entry too far.
   * @param {URL} unconfirmed the address with that change
   * @param {URL} before the address without it
   */
  #undoOnly(unconfirmed, before) {
    this.#push(before);
    this.#push(unconfirmed);
    this.visit = { token: "none until the traversal", leaving: true };
    this.#window.history.back();
  }

  /** @param {View} [view] Without one, the link only loses the view of a viewer that has gone. */
  showView(view = this.#view) {
    this.#view = view;
    this.#timer ??= setTimeout(() => this.write(), this.#writtenAt + WRITE_EVERY_MS - performance.now());
  }

  /** Brings the address bar up to date now. */
  write() {
    this.stopWriting();
    if (!this.visit.answered) return;
    const [address, { location, history, parent }] = [this.#withView(), this.#window];
    if (address.href !== location.href || history.state?.place !== this.#place) {
      this.#replace(address);
      this.#writtenAt = performance.now();
    }
    // Community Cloud shows the app in a frame, and copies this into its own address bar.
    if (parent !== this.#window) {
      parent.postMessage({ stCommVersion: 1, type: "SET_QUERY_PARAM", queryParams: address.search }, "*");
    }
  }

  stopWriting() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** Whether its settings differ from the confirmed ones. Another server may order them differently. @param {URL} address */
  #isNew(address) {
    const sorted = (/** @type {URL} */ { pathname, search }) => pathname + search.slice(1).split("&").sort();
    return !this.#link || sorted(address) !== sorted(this.#link);
  }

  /** @param {URL} address */
  #push(address) {
    this.#pushState({ place: ++this.#place }, "", address);
  }

  /** @param {URL} address */
  #replace(address) {
    this.#window.history.replaceState({ place: this.#place }, "", address);
  }

  /** @param {string | URL} link */
  #withEmbedding(link) {
    const { href, search } = this.#window.location;
    const address = new URL(link, href);
    for (const [name, value] of new URLSearchParams(search)) {
      const isMissing = name.startsWith("embed") && !address.searchParams.getAll(name).includes(value);
      if (isMissing) address.searchParams.append(name, value);
    }
    return address;
  }

  #withView() {
    const [address, reported] = [new URL(this.#link ?? this.#window.location.href), this.#view];
    // Until a viewer has reported its view, the view is the one that the visit came with.
    let { view = {} } = this.visit;
    if (reported && reported.visit === this.visit.token) view = reported.viewer.isConnected ? reported.parameters : {};
    for (const entry of Object.entries(view)) address.searchParams.set(...entry);
    address.search = address.search.replaceAll("%2C", ",");
    return address;
  }
}
