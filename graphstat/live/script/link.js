const RETRY = 2000; // milliseconds
const PATIENCE = 700; // milliseconds, after which an answer counts as slow

/**
 * The line to the engine. One request is under way at a time, and of those that wait only the latest of
 * each kind is sent, so a slow plate never falls behind the pointer.
 */
export class Link {
  #socket;
  #hear;
  #waiting = [];
  #asked = null;
  #impatience;

  /** `hear(message, request)` gets each answer with its request, and news of the file without one. */
  constructor(hear) {
    this.#hear = hear;
    this.#connect();
  }

  ask(request) {
    if (this.#waiting.at(-1)?.type === request.type) this.#waiting.pop();
    this.#waiting.push(request);
    this.#send();
  }

  #send() {
    if (!this.#asked && this.#waiting.length && this.#socket.readyState === WebSocket.OPEN) {
      this.#asked = this.#waiting.shift();
      this.#socket.send(JSON.stringify(this.#asked));
      this.#impatience = setTimeout(() => document.body.classList.add("slow"), PATIENCE);
    }
    document.body.classList.toggle("busy", Boolean(this.#asked));
  }

  #answered() {
    this.#asked = null;
    clearTimeout(this.#impatience);
    document.body.classList.remove("slow");
    this.#send();
  }

  #connect() {
    this.#socket = new WebSocket(`ws://${location.host}/socket`);
    this.#socket.addEventListener("message", ({ data }) => {
      const message = JSON.parse(data);
      if (message.type === "file") {
        this.#hear(message);
        return;
      }
      const request = this.#asked;
      this.#answered();
      this.#hear(message, request);
    });
    this.#socket.addEventListener("close", () => {
      this.#waiting = [];
      this.#answered();
      this.#hear({ type: "closed" });
      setTimeout(() => this.#connect(), RETRY);
    });
  }
}
