// A busy worker gets no messages, and shared memory needs headers that a plain file host does not send. But a worker can
// ask for a blob: address and wait, and the page can revoke that address. No such request leaves the browser.

function answers(address: string): boolean {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", address, false);
    request.send();
    return request.status === 200;
  } catch {
    return false;
  }
}

/** Where a browser refuses all such requests, a refusal says nothing, and must not stop every search. */
const canAsk = answers(URL.createObjectURL(new Blob(["."])));

export function hasEnded(pulse: string): boolean {
  return canAsk && !answers(pulse);
}
