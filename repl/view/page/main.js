/**
 * Without a scene the last one stays, and the error lies over it.
 * @param {Design} design
 * @param {Stage} stage
 */
function present(design, stage) {
  document.title = `${design.title} – Tenon`;
  say("title", design.title);
  say("error", design.error);
  say("warnings", design.warnings);
  if (!design.scene) return;
  stage.show(design.scene);
  showFacts(design.scene);
}

/** Keeps the page in step with the controls and with the design's files. */
class LiveDesign {
  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
    /** @type {Map<string, string>} */
    this.settings = new Map();
    this.revision = "";
    this.loading = false;
    this.outdated = false;

    byId("downloads").hidden = false;
    byId("downloads").querySelectorAll("button").forEach((button) => {
      button.onclick = () => this.download(button.value).catch((error) => say("error", error.message));
    });
    byId("parameters").onsubmit = (event) => event.preventDefault();
    byId("reset").onclick = () => {
      this.settings.clear();
      this.load();
    };
  }

  /**
   * @param {string} path
   * @returns {Promise<Response>}
   */
  async ask(path) {
    const reply = await fetch(`${path}?${new URLSearchParams([...this.settings])}`).catch(() => null);
    if (!reply) throw new Error("Tenon has stopped. Start `tenon view` again to go on.");
    if (!reply.ok) throw new Error(await reply.text());
    return reply;
  }

  /** One request at a time. Changes that come meanwhile lead to one more. */
  async load() {
    this.outdated = true;
    if (this.loading) return;
    this.loading = true;
    byId("busy").hidden = false;
    try {
      while (this.outdated) {
        this.outdated = false;
        this.receive(await (await this.ask("design")).json());
      }
    } catch (error) {
      say("error", /** @type {Error} */ (error).message);
    }
    this.loading = false;
    byId("busy").hidden = true;
    byId("reset").hidden = this.settings.size === 0;
  }

  /** @param {Design} design */
  receive(design) {
    this.revision = design.revision || "";
    present(design, this.stage);
    if (!design.parameters) return;
    showParameters(design.parameters, this.settings, (name, text) => {
      this.settings.set(name, text);
      this.load();
    });
  }

  async watch() {
    try {
      const revision = await (await this.ask("revision")).text();
      if (revision !== this.revision && !this.loading) await this.load();
    } catch (error) {
      this.revision = "";
      say("error", /** @type {Error} */ (error).message);
    }
    setTimeout(() => this.watch(), 300);
  }

  /** @param {string} format */
  async download(format) {
    const address = URL.createObjectURL(await (await this.ask(`design.${format}`)).blob());
    const name = (byId("title").textContent || "").replace(/\.[^.]*$/, "");
    make("a", { href: address, download: `${name}.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60000);
  }
}

function start() {
  const stage = new Stage(/** @type {HTMLCanvasElement} */ (byId("canvas")));
  /** @type {Design | null} */
  const embedded = JSON.parse(byId("design").textContent || "");
  if (embedded) {
    present(embedded, stage);
  } else {
    new LiveDesign(stage).watch();
  }
}

try {
  start();
} catch (error) {
  say("error", /** @type {Error} */ (error).message);
}
