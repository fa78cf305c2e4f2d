// Runs in every frame before the page's scripts. It gives a player a clock that moves only when `lockstep.run` says so.
// Both players seed Flash's random numbers from the date, so a fixed date gives them the same game.
(() => {
  const DATE = Date.UTC(2012, 5, 15, 12);
  /** Lets a script that waits in a loop for getTimer come to an end. */
  const CREEP_MS = 0.0005;
  const FRAMES_DRAWN = 3;
  /** The pixels of offscreen passes that a game may have before they are thinned, and what a pass counts at least. */
  const [OFFSCREEN_BUDGET, PASS_COST] = [6e7, 3000];
  const DRAWING_CALLS = `drawArrays drawElements drawArraysInstanced drawElementsInstanced blitFramebuffer
    clear clearBufferfv clearBufferiv clearBufferfi`.split(/\s+/);

  top.lockstep ??= { now: 1000, creep: 0, callbacks: new Map(), next: 1, canvas: null, draws: true, offscreen: 0 };
  const state = top.lockstep;
  const stepper = document.createElement("div");

  function stopClocks() {
    performance.now = () => {
      state.creep += CREEP_MS;
      return state.now + state.creep;
    };
    window.Date = class extends Date {
      constructor(...parts) {
        super(...(parts.length > 0 ? parts : [DATE]));
      }
      static now = () => DATE;
    };
    window.requestAnimationFrame = (callback) => {
      state.callbacks.set(state.next, callback);
      return state.next++;
    };
    window.cancelAnimationFrame = (id) => state.callbacks.delete(id);
  }

  // A sound device runs in real time. Ruffle gets a silent one on this clock, and the extension one that never starts.
  const sources = [];
  const clockedDevice = {
    sampleRate: 44100,
    state: "running",
    destination: {},
    currentTime: 0,
    async resume() {},
    async suspend() {},
    async close() {},
    createBuffer: (numberOfChannels, length, sampleRate) => new AudioBuffer({ numberOfChannels, length, sampleRate }),
    createBufferSource: () => ({
      connect() {},
      start(at) {
        this.end = at + this.buffer.duration;
        sources.push(this);
      },
    }),
  };

  function replaceSoundDevice() {
    window.AudioContext = new Proxy(AudioContext, {
      construct(Real, args) {
        if (top.RufflePlayer) return clockedDevice;
        const context = new Real(...args);
        context.suspend();
        return Object.defineProperties(context, { state: { value: "suspended" }, resume: { value: async () => {} } });
      },
    });
  }

  function playSound(seconds) {
    const until = clockedDevice.currentTime + seconds;
    while (sources[0]?.end <= until) {
      clockedDevice.currentTime = sources[0].end;
      sources.shift().onended?.();
    }
    clockedDevice.currentTime = until;
  }

  function noteCanvas() {
    const { addEventListener } = EventTarget.prototype;
    EventTarget.prototype.addEventListener = function (type, ...rest) {
      if (type === "pointerdown" && this?.localName === "canvas") state.canvas = this;
      return addEventListener.call(this, type, ...rest);
    };
  }

  /** While `draws` is off the GPU is spared what goes to the stage. Passes of other sizes fill caches and bitmaps. */
  function spareGpu() {
    const gl = WebGL2RenderingContext.prototype;
    const { viewport } = gl;
    const isSpared = (context) => state.sparesAll || (!state.draws && (context.isOnStage || state.isThinned));
    gl.viewport = function (x, y, width, height) {
      this.isOnStage = width === state.canvas?.width && height === state.canvas?.height;
      this.passCost = width * height + PASS_COST;
      viewport.call(this, x, y, width, height);
    };
    for (const name of DRAWING_CALLS) {
      const real = gl[name];
      gl[name] = function (...args) {
        if (isSpared(this)) return;
        if (!state.draws && state.mayThin) state.offscreen += this.passCost;
        state.isThinned = state.offscreen > OFFSCREEN_BUDGET;
        real.apply(this, args);
      };
    }
  }

  /** A moment at another scale makes Ruffle draw its caches again. */
  function spoilCaches() {
    window.devicePixelRatio = 1.003;
    step(0, false);
    window.devicePixelRatio = 1;
  }

  function step(ms, draws) {
    state.draws = draws;
    state.now += Math.max(ms, state.creep);
    state.creep = 0;
    playSound(ms / 1000);
    const due = [...state.callbacks.values()];
    state.callbacks.clear();
    // As an event, the step has its own CPU time in a trace.
    stepper.addEventListener("step", () => callAll(due), { once: true });
    stepper.dispatchEvent(new Event("step"));
  }

  function callAll(due) {
    for (const callback of due) {
      try {
        callback(state.now);
      } catch (error) {
        reportError(error);
      }
    }
  }

  /** Lets `frames` steps of `ms` pass. `skipped` says which are not drawn: false, "all" or "but last". */
  function run(frames, ms, skipped) {
    const firstDrawn = { all: frames, "but last": frames - FRAMES_DRAWN }[skipped] ?? 0;
    for (let frame = 0; frame < frames; frame++) {
      if (frame === firstDrawn && state.isThinned) spoilCaches();
      step(ms, frame >= firstDrawn);
    }
  }

  /** The points of a grid at which the movie shows a hand. */
  function findButtons(width, height) {
    const pointer = { isPrimary: true, pointerId: 1, pointerType: "mouse", bubbles: true };
    const found = [];
    for (let y = 12; y < height; y += 24) {
      for (let x = 20; x < width; x += 46) {
        state.canvas.dispatchEvent(new PointerEvent("pointermove", { ...pointer, clientX: x, clientY: y }));
        if (getComputedStyle(state.canvas).cursor === "pointer") found.push([x, y]);
      }
    }
    return found;
  }

  stopClocks();
  replaceSoundDevice();
  noteCanvas();
  spareGpu();
  window.open = () => null;
  window.navigation?.addEventListener("navigate", (event) => event.preventDefault());
  if (window === top) Object.assign(state, { run, findButtons });
})();
