// Where the figure is seen from: azimuth and elevation in degrees, and a zoom.

const DEGREE = Math.PI / 180;
const EYE_DISTANCE = 4;
// From straight above, "up" has no direction.
const STEEPEST = 89.9;
const DEGREES_PER_PIXEL = 0.45;
const ARROW_KEYS = {
  ArrowLeft: { right: 10 },
  ArrowRight: { right: -10 },
  ArrowUp: { up: -10 },
  ArrowDown: { up: 10 },
};

let camera = null;

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

export function setCamera(changes) {
  const { azimuth_deg, elevation_deg, zoom } = { ...camera, ...changes };
  camera = {
    azimuth_deg: azimuth_deg % 360,
    elevation_deg: clamp(elevation_deg, -STEEPEST, STEEPEST),
    zoom: clamp(zoom, 0.1, 10),
  };
}

export function moveCamera({ right = 0, up = 0, zoom = 1 }) {
  setCamera({
    azimuth_deg: camera.azimuth_deg + right,
    elevation_deg: camera.elevation_deg + up,
    zoom: camera.zoom * zoom,
  });
}

/** Lets a drag on `element`, and the arrow keys, turn the view. */
export function steerCamera(element, onMove) {
  let last = null;
  element.addEventListener("pointerdown", (event) => {
    element.setPointerCapture(event.pointerId);
    last = event;
  });
  element.addEventListener("pointermove", (event) => {
    if (!element.hasPointerCapture(event.pointerId) || event.pointerId !== last.pointerId) return;
    moveCamera({
      right: (last.clientX - event.clientX) * DEGREES_PER_PIXEL,
      up: (event.clientY - last.clientY) * DEGREES_PER_PIXEL,
    });
    last = event;
    onMove();
  });
  element.addEventListener("keydown", (event) => {
    if (!(event.key in ARROW_KEYS)) return;
    event.preventDefault();
    moveCamera(ARROW_KEYS[event.key]);
    onMove();
  });
}

export function lookFrom([x, y, z]) {
  setCamera({
    azimuth_deg: x || y ? Math.atan2(y, x) / DEGREE : -90,
    elevation_deg: Math.atan2(z, Math.hypot(x, y)) / DEGREE,
  });
}

export function cameraParameter() {
  return (
    camera &&
    Object.values(camera)
      .map((value) => Number(value.toFixed(2)))
      .join(",")
  );
}

/** The part of a Plotly scene that makes a ball of `radius` fill the panel. */
export function plotlyView(radius, halfRange, { clientWidth, clientHeight }) {
  const [azimuth, elevation] = [camera.azimuth_deg * DEGREE, camera.elevation_deg * DEGREE];
  const level = EYE_DISTANCE * Math.cos(elevation);
  // Plotly's orthographic view is 2 units high, and its axes' box is `aspectratio` wide.
  const size = (2 * halfRange * camera.zoom * Math.min(1, clientWidth / clientHeight)) / radius;
  return {
    aspectratio: { x: size, y: size, z: size },
    camera: {
      eye: {
        x: level * Math.cos(azimuth),
        y: level * Math.sin(azimuth),
        z: EYE_DISTANCE * Math.sin(elevation),
      },
      center: { x: 0, y: 0, z: 0 },
      up: { x: 0, y: 0, z: 1 },
      projection: { type: "orthographic" },
    },
  };
}
