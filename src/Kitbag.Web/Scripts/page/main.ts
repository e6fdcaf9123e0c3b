import { part } from "./dom.js";
import { Flow } from "./flow.js";
import { watchSources } from "./sources.js";

/** Storing the page for offline use can wait until the first answer is likely to be there. */
const storingDelayMs = 1500;

const flow = new Flow();
part("#unserved").hidden = true;
watchSources(flow);

flow.loaded.then(
  // Only a secure page has a service worker. Any other still works offline for as long as it stays open.
  () => "serviceWorker" in navigator && setTimeout(() => void navigator.serviceWorker.register("offline.js").catch(console.warn), storingDelayMs),
  (fault: Error) => flow.refuse(fault.message),
);
