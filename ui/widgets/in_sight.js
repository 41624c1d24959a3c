const TURN_MS = 100;

export default function ({ parentElement, setStateValue }) {
  const tell = () => {
    if (!lab.visit.leaving) setStateValue("seen", true);
    return new Promise((done) => setTimeout(done, TURN_MS));
  };
  const watcher = new IntersectionObserver((entries) => {
    // One at a time: of two fragments that ask for a run together, Streamlit runs only one.
    if (entries.some((entry) => entry.isIntersecting)) lab.sighting = Promise.resolve(lab.sighting).then(tell);
  });
  watcher.observe(parentElement.host);
  return () => watcher.disconnect();
}
