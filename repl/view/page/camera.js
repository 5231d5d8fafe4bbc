/** @type {(a: number[], b: number[]) => number} */
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** An eye without perspective that circles a target, with z up. */
class Camera {
  constructor() {
    this.turn = 35;
    this.elevation = 28;
    this.target = [0, 0, 0];
    /** Half of what the shorter side of the picture shows, in millimetres. */
    this.reach = 1;
  }

  /** @returns {number[][]} The directions right, up and toward the eye. */
  axes() {
    const turn = (this.turn * Math.PI) / 180;
    const elevation = (this.elevation * Math.PI) / 180;
    const [sin, cos] = [Math.sin(turn), Math.cos(turn)];
    const [rise, run] = [Math.sin(elevation), Math.cos(elevation)];
    return [[cos, sin, 0], [-sin * rise, cos * rise, run], [sin * run, -cos * run, rise]];
  }

  /** @param {Scene} scene */
  frame(scene) {
    this.target = scene.centre;
    this.reach = 0.56 * Math.hypot(...scene.size);
  }

  /**
   * @param {number} right In degrees.
   * @param {number} down
   */
  orbit(right, down) {
    this.turn -= right;
    this.elevation = Math.max(-90, Math.min(90, this.elevation + down));
  }

  /**
   * @param {number} right In reaches.
   * @param {number} up
   */
  pan(right, up) {
    const [across, upward] = this.axes();
    this.target = this.target.map((value, axis) => value - this.reach * (right * across[axis] + up * upward[axis]));
  }

  /**
   * Zooms out by `factor`. The place that is `right` and `up` reaches from the middle stays where it is.
   * @param {number} factor
   * @param {number} right
   * @param {number} up
   */
  zoom(factor, right, up) {
    this.pan(right * (factor - 1), up * (factor - 1));
    this.reach *= factor;
  }

  /**
   * @param {number[]} point
   * @returns {number[]} Its place along the three axes, from the target.
   */
  offsetOf(point) {
    const offset = point.map((value, axis) => value - this.target[axis]);
    return this.axes().map((direction) => dot(direction, offset));
  }
}
