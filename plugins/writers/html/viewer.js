// Shows each figure.view in three dimensions. It fills the triangles itself, with a depth buffer, so
// it needs no WebGL and prints as it looks.
"use strict";
(() => {
  const WIDTH = 960;
  const HEIGHT = 760;
  const BAR = 150; // the room for the colour bar
  const VIRIDIS = [[68, 1, 84], [70, 50, 126], [54, 92, 141], [39, 127, 142],
    [31, 161, 135], [74, 193, 109], [160, 218, 57], [253, 231, 37]];
  const PLAIN = [190, 205, 220];

  // By the number of a cell's points: its triangles, and the way round its edge.
  const TRIANGLES = {
    3: [0, 1, 2],
    4: [0, 1, 2, 0, 2, 3],
    6: [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5],
    8: [0, 4, 7, 4, 1, 5, 5, 2, 6, 6, 3, 7, 4, 5, 6, 4, 6, 7],
    9: [0, 4, 7, 4, 1, 5, 5, 2, 6, 6, 3, 7, 4, 5, 8, 5, 6, 8, 6, 7, 8, 7, 4, 8],
  };
  const RIMS = {
    3: [0, 1, 2], 4: [0, 1, 2, 3], 6: [0, 3, 1, 4, 2, 5],
    8: [0, 4, 1, 5, 2, 6, 3, 7], 9: [0, 4, 1, 5, 2, 6, 3, 7],
  };
  const MOST_EDGES = 30000; // more would hide the surface

  function floats(text) {
    if (!text) return null;
    const letters = atob(text);
    const bytes = new Uint8Array(letters.length);
    for (let i = 0; i < letters.length; i++) bytes[i] = letters.charCodeAt(i);
    return new Float32Array(bytes.buffer);
  }

  function ramp(share) {
    const place = Math.min(Math.max(share, 0), 0.9999) * (VIRIDIS.length - 1);
    const below = Math.floor(place);
    return VIRIDIS[below].map((part, k) => part + (place - below) * (VIRIDIS[below + 1][k] - part));
  }
  const PALETTE = Array.from({ length: 256 }, (_, i) => ramp(i / 255));

  function rangeOf(numbers, start = 0, stride = 1) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = start; i < numbers.length; i += stride) {
      if (numbers[i] < low) low = numbers[i];
      if (numbers[i] > high) high = numbers[i];
    }
    return [low, high];
  }

  // ---- The mesh ----

  function readCells(cells) {
    const mesh = { triangles: [], edges: [], bars: [] };
    for (let at = 0; at < cells.length; at += 1 + Math.abs(cells[at])) {
      const count = cells[at];
      const point = (k) => cells[at + 1 + k];
      for (let k = 1; k < -count; k++) mesh.bars.push(point(k - 1), point(k));
      for (const k of TRIANGLES[count] || []) mesh.triangles.push(point(k));
      (RIMS[count] || []).forEach((k, i, rim) => mesh.edges.push(point(k), point(rim[(i + 1) % rim.length])));
    }
    return mesh;
  }

  // As exhibit.h defines the motion of a revolved field.
  function revolveVectors(first, second, waves, turns) {
    const all = new Float32Array(first.length * turns);
    for (let turn = 0; turn < turns; turn++) {
      const angle = 2 * Math.PI * turn / turns;
      const [cos, sin] = [Math.cos(waves * angle), Math.sin(waves * angle)];
      for (let i = 0; i < first.length; i += 3) {
        const other = (k) => (second ? second[i + k] : 0);
        const radial = first[i] * cos + other(0) * sin;
        const hoop = first[i + 2] * (waves > 0 ? sin : 1) - other(2) * cos;
        all.set([radial * Math.cos(angle) - hoop * Math.sin(angle),
          -radial * Math.sin(angle) - hoop * Math.cos(angle),
          first[i + 1] * cos + other(1) * sin], turn * first.length + i);
      }
    }
    return all;
  }

  function revolve(mesh, data) {
    const turns = Math.min(Math.max(72, 16 * data.waves), Math.max(640, 4 * data.waves));
    const count = mesh.points.length / 3;
    for (let turn = 0; turn < turns; turn++) {
      const [here, next] = [turn * count, (turn + 1) % turns * count];
      for (let i = 0; i < mesh.bars.length; i += 2) {
        const [a, b] = [mesh.bars[i], mesh.bars[i + 1]];
        mesh.triangles.push(here + a, here + b, next + b, here + a, next + b, next + a);
      }
    }
    mesh.bars = [];
    mesh.points = revolveVectors(mesh.points, null, 0, turns);
    mesh.motion = revolveVectors(mesh.motion, floats(data.quadrature), data.waves, turns);
  }

  function readMesh(data) {
    const mesh = readCells(floats(data.cells));
    mesh.points = floats(data.points);
    mesh.normals = floats(data.normals);
    mesh.motion = floats(data.motion);
    if (data.isRevolved) revolve(mesh, data);
    const ranges = [0, 1, 2].map((k) => rangeOf(mesh.points, k, 3));
    mesh.centre = ranges.map(([low, high]) => (low + high) / 2);
    mesh.extent = Math.hypot(...ranges.map(([low, high]) => high - low));
    mesh.fields = data.values.map((entry) => ({ label: entry.label, numbers: floats(entry.numbers) }));
    mesh.largest = 0;
    if (mesh.motion) {
      const sizes = Float32Array.from({ length: mesh.motion.length / 3 },
        (_, i) => Math.hypot(mesh.motion[3 * i], mesh.motion[3 * i + 1], mesh.motion[3 * i + 2]));
      mesh.fields.unshift({ label: data.motionLabel, numbers: sizes });
      mesh.largest = rangeOf(sizes)[1];
    }
    mesh.marks = data.marks.map((mark) => ({ kind: mark.kind, points: floats(mark.points), arrows: floats(mark.arrows) }));
    return mesh;
  }

  // ---- Drawing ----

  // To the right, downwards and towards the viewer.
  function turned(view, x, y, z) {
    const across = x * Math.cos(view.yaw) - y * Math.sin(view.yaw);
    const away = x * Math.sin(view.yaw) + y * Math.cos(view.yaw);
    return [across, -(z * Math.cos(view.pitch) + away * Math.sin(view.pitch)),
      z * Math.sin(view.pitch) - away * Math.cos(view.pitch)];
  }

  function project(view) {
    const { mesh } = view;
    const screen = new Float32Array(mesh.points.length);
    const moved = (i) => mesh.points[i] - mesh.centre[i % 3] + (mesh.motion ? view.magnification * mesh.motion[i] : 0);
    for (let i = 0; i < screen.length; i += 3) screen.set(turned(view, moved(i), moved(i + 1), moved(i + 2)), i);
    const width = WIDTH - (view.field ? BAR : 0);
    if (!view.scale) { // the first picture fills the frame
      const reach = (k) => Math.max(...rangeOf(screen, k, 3).map(Math.abs));
      view.scale = 0.43 * Math.min(width / reach(0), HEIGHT / reach(1));
    }
    for (let i = 0; i < screen.length; i++) screen[i] = screen[i] * view.scale + [width / 2, HEIGHT / 2, 0][i % 3];
    return screen;
  }

  function paint(frame, pixel, colour, light) {
    frame.pixels[4 * pixel] = colour[0] * light;
    frame.pixels[4 * pixel + 1] = colour[1] * light;
    frame.pixels[4 * pixel + 2] = colour[2] * light;
  }

  function fillTriangle(frame, a, b, c) {
    const { screen, shares, depths } = frame;
    const [x, y, z] = [screen[3 * a], screen[3 * a + 1], screen[3 * a + 2]];
    const [ux, uy, uz] = [screen[3 * b] - x, screen[3 * b + 1] - y, screen[3 * b + 2] - z];
    const [vx, vy, vz] = [screen[3 * c] - x, screen[3 * c + 1] - y, screen[3 * c + 2] - z];
    const area = ux * vy - uy * vx;
    if (!area) return;
    const [nx, ny] = [uy * vz - uz * vy, uz * vx - ux * vz];
    const light = 0.55 + 0.5 * Math.abs(0.87 * area - 0.3 * nx - 0.4 * ny) / Math.hypot(nx, ny, area);
    const right = Math.min(x + Math.max(0, ux, vx), WIDTH - 1);
    const bottom = Math.min(y + Math.max(0, uy, vy), HEIGHT - 1);
    for (let row = Math.max(Math.ceil(y + Math.min(0, uy, vy)), 0); row <= bottom; row++) {
      for (let column = Math.max(Math.ceil(x + Math.min(0, ux, vx)), 0); column <= right; column++) {
        const s = ((column - x) * vy - (row - y) * vx) / area;
        const t = (ux * (row - y) - uy * (column - x)) / area;
        const pixel = row * WIDTH + column;
        if (s < -1e-4 || t < -1e-4 || s + t > 1.0001 || z + s * uz + t * vz < depths[pixel]) continue;
        depths[pixel] = z + s * uz + t * vz;
        const share = shares ? shares[a] + s * (shares[b] - shares[a]) + t * (shares[c] - shares[a]) : NaN;
        paint(frame, pixel, PALETTE[Math.round(255 * share)] || PLAIN, light);
      }
    }
  }

  // Calls back for each pixel of the line that the surface does not hide.
  function trace(frame, a, b, visit) {
    const { screen } = frame;
    const [dx, dy, dz] = [0, 1, 2].map((k) => screen[3 * b + k] - screen[3 * a + k]);
    const steps = Math.min(Math.ceil(Math.max(Math.abs(dx), Math.abs(dy))), 4 * WIDTH);
    for (let step = 0; step < steps; step++) {
      const share = step / steps;
      const column = Math.round(screen[3 * a] + share * dx);
      const row = Math.round(screen[3 * a + 1] + share * dy);
      const pixel = row * WIDTH + column;
      if (column >= 0 && column < WIDTH && screen[3 * a + 2] + share * dz + 4 > frame.depths[pixel]) visit(pixel, share);
    }
  }

  function drawLines(frame, mesh) {
    const { pixels, shares } = frame;
    for (let i = 0; mesh.edges.length < 2 * MOST_EDGES && i < mesh.edges.length; i += 2) {
      trace(frame, mesh.edges[i], mesh.edges[i + 1], (pixel) => paint(frame, pixel, pixels.subarray(4 * pixel), 0.86));
    }
    for (let i = 0; i < mesh.bars.length; i += 2) {
      const [a, b] = [mesh.bars[i], mesh.bars[i + 1]];
      trace(frame, a, b, (pixel, share) => {
        const colour = (shares && PALETTE[Math.round(255 * (shares[a] + share * (shares[b] - shares[a])))]) || [40, 40, 40];
        for (const offset of [0, 1, -1, WIDTH, -WIDTH]) paint(frame, pixel + offset, colour, 1);
      });
    }
  }

  function drawArrow(pen, from, to, colour) {
    const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
    pen.strokeStyle = colour;
    pen.lineWidth = 2.5;
    pen.beginPath();
    pen.moveTo(from[0], from[1]);
    pen.lineTo(to[0], to[1]);
    for (const turn of [0.4, -0.4]) {
      pen.moveTo(to[0], to[1]);
      pen.lineTo(to[0] - 10 * Math.cos(angle + turn), to[1] - 10 * Math.sin(angle + turn));
    }
    pen.stroke();
  }

  function drawLink(pen, from, to) {
    pen.strokeStyle = "#cc79a7";
    pen.lineWidth = 1.5;
    pen.beginPath();
    pen.moveTo(from[0], from[1]);
    pen.lineTo(to[0], to[1]);
    pen.stroke();
  }

  function drawMarks(view, frame) {
    const { mesh, pen } = view;
    const spotOf = (point) => frame.screen.subarray(3 * point, 3 * point + 3);
    const isSeen = (at) => !(at[2] + 8 < frame.depths[Math.round(at[1]) * WIDTH + Math.round(at[0])]);
    // An arrow that would lie behind the surface starts on it instead of ending there.
    const arrow = (point, vector, length, colour, ends) => {
      const at = spotOf(point);
      const way = turned(view, ...vector).map((part) => part * length / Math.hypot(...vector));
      const sign = ends && way[2] < 0.3 * length ? -1 : 1;
      const tip = [at[0] + sign * way[0], at[1] + sign * way[1]];
      if (isSeen(at) && (ends || way[2] > 0)) drawArrow(pen, sign < 0 ? tip : at, sign < 0 ? at : tip, colour);
    };
    for (const mark of mesh.marks) {
      mark.points.forEach((point, i) => {
        const vector = mark.arrows && mark.arrows.subarray(3 * i, 3 * i + 3);
        if (mark.kind === "coupling") {
          if (i > 0) drawLink(pen, spotOf(mark.points[0]), spotOf(point));
        } else if (vector && mark.kind !== "moment" && Math.hypot(...vector) > 0) {
          arrow(point, vector, mark.points.length > 1 ? 40 : 80, "#d55e00", true);
        } else if (mark.kind !== "point" && isSeen(spotOf(point))) {
          pen.fillStyle = vector ? "#d55e00" : "#009e73";
          pen.beginPath();
          pen.arc(spotOf(point)[0], spotOf(point)[1], 7, 0, 2 * Math.PI);
          pen.fill();
        }
      });
    }
    for (let k = 0.5; mesh.normals && k < 16; k++) {
      const point = Math.floor((k * 0.618 % 1) * mesh.normals.length / 3);
      arrow(point, mesh.normals.subarray(3 * point, 3 * point + 3), 36, "#222", false);
    }
  }

  function drawKeys(view, range) {
    const { pen } = view;
    pen.font = "24px Helvetica, Arial, sans-serif";
    pen.textBaseline = "middle";
    pen.textAlign = "center";
    pen.fillStyle = "#222";
    [..."xyz"].forEach((name, k) => {
      const [x, y] = turned(view, k === 0, k === 1, k === 2);
      drawArrow(pen, [60, HEIGHT - 60], [60 + 36 * x, HEIGHT - 60 + 36 * y], "#777");
      pen.fillText(name, 60 + 50 * x, HEIGHT - 60 + 50 * y);
    });
    if (!range) return;
    pen.textAlign = "right";
    pen.fillText(view.field.label, WIDTH - 4, 20);
    if (view.magnification && !view.isRelative) pen.fillText(`Displacements \u00d7 ${+view.magnification.toPrecision(2)}`, WIDTH - 4, HEIGHT - 20);
    pen.textAlign = "left";
    for (let k = 0; k <= 5; k++) {
      const exact = range[0] + k / 5 * (range[1] - range[0]);
      const value = Math.abs(exact) > 1e-5 * (range[1] - range[0]) ? exact : 0;
      const isPlain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6);
      pen.fillText(isPlain ? +value.toPrecision(4) : value.toExponential(2), WIDTH - BAR + 32, 592 - 102.4 * k);
    }
    PALETTE.forEach((colour, k) => {
      pen.fillStyle = `rgb(${colour.map(Math.round)})`;
      pen.fillRect(WIDTH - BAR, 590 - 2 * k, 24, 2);
    });
  }

  function draw(view) {
    const { mesh, field } = view;
    const image = view.pen.createImageData(WIDTH, HEIGHT);
    const range = field && rangeOf(field.numbers);
    const frame = {
      pixels: image.data.fill(255),
      depths: new Float32Array(WIDTH * HEIGHT).fill(-Infinity),
      screen: project(view),
      shares: field && field.numbers.map((value) => (value - range[0]) / (range[1] - range[0] || 1)),
    };
    const { triangles } = mesh;
    for (let i = 0; i < triangles.length; i += 3) fillTriangle(frame, triangles[i], triangles[i + 1], triangles[i + 2]);
    drawLines(frame, mesh);
    view.pen.putImageData(image, 0, 0);
    drawMarks(view, frame);
    drawKeys(view, range);
  }

  // ---- Controls ----

  function redraw(view) {
    if (view.isWaiting) return;
    view.isWaiting = true;
    requestAnimationFrame(() => {
      view.isWaiting = false;
      draw(view);
    });
  }

  function addSlider(bar, name, change) {
    const label = bar.appendChild(document.createElement("label"));
    const slider = Object.assign(document.createElement("input"), { type: "range", min: 0, max: 4, step: 0.05, value: 1 });
    slider.addEventListener("input", () => change(Number(slider.value)));
    label.append(`${name} `, slider);
  }

  function addControls(view, canvas) {
    const bar = Object.assign(document.createElement("div"), { className: "controls" });
    const { scale, magnification, mesh } = view;
    const changing = (change) => (value) => {
      change(value);
      redraw(view);
    };
    if (mesh.fields.length > 1) {
      const list = bar.appendChild(document.createElement("select"));
      list.append(...mesh.fields.map((field) => new Option(field.label, field.label, false, field === view.field)));
      list.addEventListener("change", changing(() => { view.field = mesh.fields[list.selectedIndex]; }));
    }
    addSlider(bar, "Zoom", changing((value) => { view.scale = scale * 2 ** (value - 1); }));
    if (mesh.motion) addSlider(bar, "Motion", changing((value) => { view.magnification = magnification * value; }));
    bar.append("Drag to turn.");
    canvas.after(bar);
    canvas.addEventListener("pointermove", (event) => {
      if (!event.buttons) return;
      view.yaw += event.movementX / 120;
      view.pitch += event.movementY / 120;
      redraw(view);
    });
  }

  // The face with the highest stress, or else the displacement.
  function firstField(fields) {
    const stresses = fields.filter((field) => field.label.startsWith("Mises stress"));
    return stresses.sort((a, b) => rangeOf(b.numbers)[1] - rangeOf(a.numbers)[1])[0] || fields[0];
  }

  for (const figure of document.querySelectorAll("figure.view")) {
    const data = JSON.parse(figure.querySelector("script").textContent);
    const canvas = Object.assign(figure.querySelector("canvas"), { width: WIDTH, height: HEIGHT });
    const mesh = readMesh(data);
    const share = 0.04 / Math.max(1, data.waves / 6);
    const view = {
      mesh,
      pen: canvas.getContext("2d"),
      isRelative: data.isRelative,
      field: firstField(mesh.fields),
      magnification: mesh.largest > 0 ? Number((share * mesh.extent / mesh.largest).toPrecision(1)) : 0,
      yaw: -2.1,
      pitch: 0.45,
    };
    draw(view);
    addControls(view, canvas);
    figure.dataset.drawn = "true";
  }
})();
