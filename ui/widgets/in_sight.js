export default function ({ parentElement, setStateValue }) {
  const watcher = new IntersectionObserver((entries) => {
    if (entries.some((entry) => entry.isIntersecting) && !lab.visit.leaving) setStateValue("seen", true);
  });
  watcher.observe(parentElement.host);
  return () => watcher.disconnect();
}
