/** The picture, and the pointer and keys that move it. */
class Stage {
  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    this.renderer = new Renderer(canvas);
    this.camera = new Camera();
    /** @type {Scene | null} */
    this.scene = null;
    this.edges = /** @type {HTMLInputElement} */ (byId("edges"));
    this.chosenPatch = 0;
    /** Until the user pans or zooms, the camera follows the design as it grows. */
    this.following = true;
    this.drawPending = false;
    this.dragged = 0;
    /** @type {Map<number, PointerEvent>} */
    this.pointers = new Map();

    canvas.onpointerdown = (event) => this.press(event);
    canvas.onpointermove = (event) => this.drag(event);
    canvas.onpointerup = canvas.onpointercancel = (event) => this.pointers.delete(event.pointerId);
    canvas.onclick = (event) => this.choose(event);
    canvas.onwheel = (event) => this.scroll(event);
    canvas.onkeydown = (event) => this.type(event);
    canvas.oncontextmenu = (event) => event.preventDefault();
    this.edges.onchange = () => this.redraw();
    byId("views").querySelectorAll("button").forEach((button) => (button.onclick = () => this.look(button.value)));
    new ResizeObserver(() => this.redraw()).observe(canvas);
  }

  /** @param {Scene} scene */
  show(scene) {
    this.renderer.load(scene);
    this.scene = scene;
    this.chosenPatch = 0;
    showSource(undefined);
    this.redraw();
  }

  redraw() {
    if (this.drawPending) return;
    this.drawPending = true;
    requestAnimationFrame(() => {
      this.drawPending = false;
      if (!this.scene) return;
      if (this.following) this.camera.frame(this.scene);
      this.renderer.draw(this.scene, this.camera, this.edges.checked, this.chosenPatch);
    });
  }

  /** @param {string} angles A turn and an elevation. */
  look(angles) {
    [this.camera.turn, this.camera.elevation] = angles.split(",").map(Number);
    this.following = true;
    this.redraw();
  }

  /** @returns {number} */
  pixelsPerReach() {
    return Math.min(this.canvas.clientWidth, this.canvas.clientHeight) / 2;
  }

  /** @param {PointerEvent} event */
  press(event) {
    this.canvas.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, event);
    this.dragged = 0;
  }

  /** @param {PointerEvent} event */
  drag(event) {
    const last = this.pointers.get(event.pointerId);
    if (!last) return;
    this.pointers.set(event.pointerId, event);
    const [right, down] = [event.x - last.x, event.y - last.y];
    this.dragged += Math.hypot(right, down);
    const otherFinger = [...this.pointers.values()].find((pointer) => pointer !== event);
    if (otherFinger) {
      const [before, after] = [last, event].map(({ x, y }) => 1 + Math.hypot(x - otherFinger.x, y - otherFinger.y));
      this.camera.zoom(before / after, 0, 0);
    }
    if (otherFinger || event.shiftKey || event.buttons > 1) {
      const unit = this.pixelsPerReach() * this.pointers.size;
      this.camera.pan(right / unit, -down / unit);
      this.following = false;
    } else {
      this.camera.orbit(0.4 * right, 0.4 * down);
    }
    this.redraw();
  }

  /** @param {WheelEvent} event */
  scroll(event) {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
    const right = (event.offsetX - this.canvas.clientWidth / 2) / this.pixelsPerReach();
    const up = (this.canvas.clientHeight / 2 - event.offsetY) / this.pixelsPerReach();
    this.camera.zoom(Math.exp(pixels / 600), right, up);
    this.following = false;
    this.redraw();
  }

  /** @param {KeyboardEvent} event */
  type(event) {
    /** @type {(forward: string, backward: string) => number} */
    const sign = (forward, backward) => Number(event.key === forward) - Number(event.key === backward);
    this.camera.orbit(15 * sign("ArrowRight", "ArrowLeft"), 15 * sign("ArrowDown", "ArrowUp"));
    this.camera.zoom(1.25 ** sign("-", "+"), 0, 0);
    if (sign("-", "+") !== 0) this.following = false;
    this.redraw();
  }

  /** @param {MouseEvent} event */
  choose(event) {
    if (this.dragged > 4 || !this.scene) return;
    const { patch, source } = this.renderer.pick(event.offsetX, event.offsetY);
    this.chosenPatch = patch;
    showSource(this.scene.sources[source]);
    this.redraw();
  }
}
