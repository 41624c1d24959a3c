export default function ({ parentElement, setTriggerValue }) {
  const watcher = new IntersectionObserver((entries) => {
    if (entries.some((entry) => entry.isIntersecting)) setTriggerValue("seen", true);
  });
  watcher.observe(parentElement.host);
  return () => watcher.disconnect();
}
