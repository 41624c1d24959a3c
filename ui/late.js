export default function ({ data }) {
  lab.news[data.channel] = data.news;
  lab.events.dispatchEvent(new Event("news"));
}
