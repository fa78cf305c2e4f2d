// Runs in every frame after lockstep.js, and counts what a player asks of WebGL2, whether or not the GPU is spared it.
(() => {
  top.glCounts ??= { draws: 0, stateChanges: 0, uploadedBytes: 0, readBacks: 0, textures: 0, framebuffers: 0 };
  const counts = top.glCounts;
  const gl = WebGL2RenderingContext.prototype;
  const DRAWS = /^(draw(Arrays|Elements)|blitFramebuffer|clear$|clearBuffer)/;
  const STATE_CHANGES =
    /^(bind|use|uniform|enable|disable|blend|stencil|depth|colorMask|scissor|viewport|activeTexture|vertexAttrib|cullFace|frontFace|drawBuffers|framebuffer|texParameter|pixelStore|clear(Color|Depth|Stencil))/;

  function watch(owner, name, note) {
    const real = owner[name];
    owner[name] = function (...args) {
      note(args);
      return real.apply(this, args);
    };
  }

  function bufferBytes(data, offset = 0, length = 0) {
    if (!data?.byteLength) return 0;
    const size = data.BYTES_PER_ELEMENT ?? 1;
    return length > 0 ? length * size : data.byteLength - offset * size;
  }

  /** A canvas as the source stays on the GPU, and counts as nothing. */
  function textureBytes(width, height, format, data) {
    if (data === null || data === undefined || data.width !== undefined) return 0;
    return width * height * (format === gl.RED ? 1 : 4) * (data.BYTES_PER_ELEMENT ?? 1);
  }

  const UPLOADS = {
    bufferData: (args) => bufferBytes(args[1], args[3], args[4]),
    bufferSubData: (args) => bufferBytes(args[2], args[3], args[4]),
    texImage2D: (args) => textureBytes(args[3], args[4], args[6], args[8]),
    // A number is a place in a buffer, whose bytes were counted on their way there.
    texSubImage2D: (args) => (typeof args[8] === "number" ? 0 : textureBytes(args[4], args[5], args[6], args[8])),
  };

  const methods = Object.keys(gl).filter((name) => Object.getOwnPropertyDescriptor(gl, name).value instanceof Function);
  // These come by the thousand, and counting them would show in the times. So it starts only when the timing is over.
  top.stateCounters ??= [];
  top.stateCounters.push(() => {
    for (const name of methods) if (STATE_CHANGES.test(name)) watch(gl, name, () => counts.stateChanges++);
  });
  for (const name of methods) {
    if (DRAWS.test(name)) watch(gl, name, () => counts.draws++);
    else if (Object.hasOwn(UPLOADS, name)) watch(gl, name, (args) => (counts.uploadedBytes += UPLOADS[name](args)));
  }
  watch(gl, "readPixels", () => counts.readBacks++);
  // Copying a picture to a 2D canvas reads it back wherever that canvas is not on the GPU.
  watch(CanvasRenderingContext2D.prototype, "drawImage", () => counts.readBacks++);
  watch(gl, "createTexture", () => counts.textures++);
  watch(gl, "deleteTexture", ([texture]) => texture && counts.textures--);
  watch(gl, "createFramebuffer", () => counts.framebuffers++);
  watch(gl, "deleteFramebuffer", ([framebuffer]) => framebuffer && counts.framebuffers--);
})();
