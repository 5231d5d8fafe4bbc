/**
 * @param {string} base64
 * @returns {Uint8Array}
 */
function decoded(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; ++at) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/**
 * @param {WebGL2RenderingContext} gl
 * @param {string[]} sources The vertex shader and the fragment shader.
 * @returns {WebGLProgram}
 */
function linked(gl, sources) {
  const program = /** @type {WebGLProgram} */ (gl.createProgram());
  [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].forEach((stage, at) => {
    const shader = /** @type {WebGLShader} */ (gl.createShader(stage));
    gl.shaderSource(shader, sources[at]);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  });
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(`WebGL: ${gl.getProgramInfoLog(program)}`);
  return program;
}

/** Draws a scene on a canvas, and tells what is seen where. */
class Renderer {
  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    const gl = canvas.getContext("webgl2", { antialias: false, depth: false });
    if (!gl) throw new Error("This browser cannot show the design, because it has no WebGL 2.");
    this.gl = gl;
    this.canvas = canvas;
    this.surfaces = linked(gl, surfaceShaders);
    this.lines = linked(gl, lineShaders);
    this.frame = gl.createFramebuffer();
    this.indexCount = 0;
    this.size = [0, 0];
    /** @type {(WebGLTexture | null)[]} */
    this.layers = [];

    const stride = 32;
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    gl.vertexAttribPointer(0, 3, gl.FLOAT, false, stride, 0);
    gl.vertexAttribPointer(1, 3, gl.SHORT, true, stride, 12);
    gl.vertexAttribPointer(2, 3, gl.UNSIGNED_BYTE, true, stride, 20);
    gl.vertexAttribIPointer(3, 2, gl.UNSIGNED_INT, stride, 24);
    for (const attribute of [0, 1, 2, 3]) gl.enableVertexAttribArray(attribute);
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.CULL_FACE);
  }

  /** @param {Scene} scene */
  load(scene) {
    const triangles = decoded(scene.triangles);
    this.gl.bufferData(this.gl.ARRAY_BUFFER, decoded(scene.vertices), this.gl.STATIC_DRAW);
    this.gl.bufferData(this.gl.ELEMENT_ARRAY_BUFFER, triangles, this.gl.STATIC_DRAW);
    this.indexCount = triangles.length / 4;
  }

  /** Has two pixels for each of the page's, which the browser blends into smooth lines. */
  fitToCanvas() {
    const { gl, canvas } = this;
    const largest = gl.getParameter(gl.MAX_TEXTURE_SIZE);
    const density = Math.min(2, largest / Math.max(canvas.clientWidth, canvas.clientHeight));
    const size = [canvas.clientWidth, canvas.clientHeight].map((side) => Math.max(1, Math.floor(density * side)));
    if (String(size) === String(this.size)) return;
    [canvas.width, canvas.height] = this.size = size;
    gl.viewport(0, 0, canvas.width, canvas.height);

    for (const layer of this.layers) gl.deleteTexture(layer);
    const attachments = [gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT1, gl.DEPTH_ATTACHMENT];
    this.layers = [gl.RGBA8, gl.RGBA32UI, gl.DEPTH_COMPONENT24].map((format, unit) => {
      const layer = gl.createTexture();
      gl.activeTexture(gl.TEXTURE0 + unit);
      gl.bindTexture(gl.TEXTURE_2D, layer);
      gl.texStorage2D(gl.TEXTURE_2D, 1, format, canvas.width, canvas.height);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, attachments[unit], gl.TEXTURE_2D, layer, 0);
      return layer;
    });
    gl.drawBuffers(attachments.slice(0, 2));
    gl.readBuffer(gl.COLOR_ATTACHMENT1);
  }

  /**
   * @param {Scene} scene The one that was loaded.
   * @param {Camera} camera
   * @param {boolean} edges
   * @param {number} chosenPatch From `pick`, or zero.
   */
  draw(scene, camera, edges, chosenPatch) {
    const { gl, canvas, surfaces, lines } = this;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.frame);
    this.fitToCanvas();
    gl.clearBufferfv(gl.COLOR, 0, [0, 0, 0, 0]);
    gl.clearBufferuiv(gl.COLOR, 1, [0, 0, 0, 0]);
    gl.clearBufferfv(gl.DEPTH, 0, [1]);

    const pixelsPerUnit = Math.min(canvas.width, canvas.height) / (2 * camera.reach);
    const [right, up] = camera.offsetOf(scene.centre);
    const scale = [canvas.width, canvas.height].map((side) => (2 * pixelsPerUnit) / side);
    gl.useProgram(surfaces);
    gl.uniformMatrix3fv(gl.getUniformLocation(surfaces, "turned"), false, camera.axes().flat());
    gl.uniform3f(gl.getUniformLocation(surfaces, "offset"), right, up, 0);
    gl.uniform3f(gl.getUniformLocation(surfaces, "scale"), scale[0], scale[1], -1 / Math.hypot(...scene.size));
    gl.uniform1ui(gl.getUniformLocation(surfaces, "chosen"), chosenPatch);
    gl.drawElements(gl.TRIANGLES, this.indexCount, gl.UNSIGNED_INT, 0);

    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.useProgram(lines);
    gl.uniform1i(gl.getUniformLocation(lines, "facts"), 1);
    gl.uniform1f(gl.getUniformLocation(lines, "strength"), edges ? 0.85 : 0);
    gl.uniform1f(gl.getUniformLocation(lines, "pixelsPerUnit"), pixelsPerUnit);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }

  /**
   * @param {number} x In the page's pixels, from the canvas's upper left corner.
   * @param {number} y
   * @returns {{patch: number, source: number}} Zero and -1 for the background.
   */
  pick(x, y) {
    const { gl, canvas } = this;
    const density = canvas.width / canvas.clientWidth;
    const facts = new Uint32Array(4);
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.frame);
    gl.readPixels(x * density, canvas.height - 1 - y * density, 1, 1, gl.RGBA_INTEGER, gl.UNSIGNED_INT, facts);
    return { patch: facts[0], source: facts[1] - 1 };
  }
}
