/** @typedef {[number, number]} Pixel */

const BLANK_BOX = { x: 50, y: 30, width: 100, height: 60 };
const BORDER = 52;

/** Which part of the plane is on the canvas. Only fitting changes the box, so an edit never moves the view. */
export class Viewport {
  constructor() {
    this.camera = { zoom: 1, x: 0, y: 0 };
    this.box = BLANK_BOX;
    this.size = [1, 1];
    this.scale = 1;
    /** @type {?number} The origin of the sketch that was last fitted. */
    this.fitted = null;
  }

  /** @param {import("./sketch.js").Vertex[]} vertices */
  fit(vertices) {
    const [xs, ys] = [vertices.map(({ x }) => x), vertices.map(({ y }) => y)];
    const [left, bottom] = [Math.min(...xs), Math.min(...ys)];
    const [width, height] = [Math.max(...xs) - left, Math.max(...ys) - bottom];
    const centre = vertices.length ? { x: left + width / 2, y: bottom + height / 2 } : {};
    this.box = { ...BLANK_BOX, ...centre, ...(width > 0 || height > 0 ? { width, height } : {}) };
    Object.assign(this.camera, { zoom: 1, x: 0, y: 0 });
  }

  /** @param {HTMLElement} element */
  measure(element) {
    this.size = [element.clientWidth || 1, element.clientHeight || 1];
    const [across, down] = this.size.map((length) => Math.max(length / 2, length - 2 * BORDER));
    this.scale = this.camera.zoom * Math.min(across / this.box.width, down / this.box.height);
  }

  /**
   * @param {{x: number, y: number}} place
   * @returns {Pixel}
   */
  pixelOf({ x, y }) {
    return [
      this.size[0] * (0.5 + this.camera.x) + (x - this.box.x) * this.scale,
      this.size[1] * (0.5 + this.camera.y) - (y - this.box.y) * this.scale,
    ];
  }

  /**
   * With no more digits than a pixel warrants, which keeps tables and links short.
   * @param {Pixel} pixel
   * @returns {{x: number, y: number}}
   */
  placeOf([across, down]) {
    const digits = Math.min(100, Math.max(0, Math.ceil(Math.log10(this.scale / 2))));
    const rounded = (/** @type {number} */ value) => Number(value.toFixed(digits));
    return {
      x: rounded(this.box.x + (across - this.size[0] * (0.5 + this.camera.x)) / this.scale),
      y: rounded(this.box.y - (down - this.size[1] * (0.5 + this.camera.y)) / this.scale),
    };
  }

  /**
   * @param {Pixel} pixel
   * @param {number} [inset]
   * @returns {boolean}
   */
  shows([x, y], inset = 0) {
    return x >= inset && y >= inset && x <= this.size[0] - inset && y <= this.size[1] - inset;
  }

  /**
   * Pan to a place that is out of sight.
   * @param {{x: number, y: number}} place
   */
  reveal(place) {
    const pixel = this.pixelOf(place);
    if (this.shows(pixel)) return;
    this.camera.x += 0.5 - pixel[0] / this.size[0];
    this.camera.y += 0.5 - pixel[1] / this.size[1];
  }
}
