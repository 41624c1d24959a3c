export default function ({ data }) {
  const { channel, news } = unpack(data);
  lab.news[channel] = news;
  lab.events.dispatchEvent(new Event("news"));
}
