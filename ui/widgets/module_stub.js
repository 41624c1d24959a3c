// The script that Streamlit gets for every component. The component's name says which module to run.

/** @param {StreamlitComponent} component */
export default async function (component) {
  const [version, path] = component.name.split(":");
  if (window.interpLab?.version !== version) {
    await new Promise((resolve, reject) => {
      addEventListener("interp-lab-modules", resolve, { once: true });
      setTimeout(reject, 60_000, new Error("The app's scripts did not arrive. Reload the page."));
    });
  }
  return (await window.interpLab.load(path)).default(component);
}
