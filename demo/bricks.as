// A brick game in ActionScript 1. It plays itself until the pointer or an arrow key takes over, and saves the best score.
var WIDTH = 480, HEIGHT = 360, PADDLE_Y = 336, PADDLE_HALF = 40;
var COLUMNS = 10, BRICK_WIDTH = 46, BRICK_HEIGHT = 18, WALL_LEFT = 10, WALL_TOP = 48;
var COLORS = [0xffd27a, 0xfb9a4b, 0xf0623f, 0xc92f62, 0x8f2a7c, 0x5b2d86];

var save = SharedObject.getLocal("bricks");
var best = save.data.best || 0;
var score = 0, left = 0, idleFrames = 1000, speedX = 0, speedY = 0;

function block(name, depth, width, height, color) {
  var clip = _root.createEmptyMovieClip(name, depth);
  clip.lineStyle(height, color);
  clip.moveTo((height - width) / 2 - 0.1, 0);
  clip.lineTo((width - height) / 2 + 0.1, 0);
  return clip;
}

function label(name, depth, x, align) {
  _root.createTextField(name, depth, x, 10, 220, 26);
  var format = new TextFormat("_sans", 15, 0xfff7ed, true);
  format.align = align;
  _root[name].setNewTextFormat(format);
  _root[name].selectable = false;
  return _root[name];
}

function buildWall() {
  left = COLUMNS * COLORS.length;
  for (var index = 0; index < left; index++) {
    var row = Math.floor(index / COLUMNS);
    var brick = block("brick" + index, 10 + index, BRICK_WIDTH - 4, BRICK_HEIGHT - 4, COLORS[row]);
    brick._x = WALL_LEFT + (index % COLUMNS + 0.5) * BRICK_WIDTH;
    brick._y = WALL_TOP + (row + 0.5) * BRICK_HEIGHT;
  }
}

function setScore(points) {
  score = points;
  if (score > best && idleFrames < 300) {
    best = score;
    save.data.best = best;
    save.flush();
  }
  scoreLabel.text = "Score " + score;
  bestLabel.text = "Best " + best;
}

function serve() {
  ball._x = paddle._x;
  ball._y = PADDLE_Y - 14;
  speedX = 2.2;
  speedY = -4.5;
}

function steer() {
  var keys = Key.isDown(Key.RIGHT) - Key.isDown(Key.LEFT);
  idleFrames = keys == 0 ? idleFrames + 1 : 0;
  paddle._x += idleFrames > 300 ? (ball._x + 20 * Math.sin(idleFrames / 40) - paddle._x) / 3 : 8 * keys;
  paddle._x = Math.max(PADDLE_HALF, Math.min(WIDTH - PADDLE_HALF, paddle._x));
}

function hitWall() {
  var column = Math.floor((ball._x - WALL_LEFT) / BRICK_WIDTH);
  var row = Math.floor((ball._y - WALL_TOP) / BRICK_HEIGHT);
  var brick = _root["brick" + (row * COLUMNS + column)];
  if (column < 0 || column >= COLUMNS || !brick) return;
  brick.removeMovieClip();
  speedY = -speedY;
  setScore(score + 10 * (COLORS.length - row));
  left--;
  if (left == 0) buildWall();
}

function moveBall() {
  ball._x += speedX;
  ball._y += speedY;
  if (ball._x < 6) speedX = Math.abs(speedX);
  if (ball._x > WIDTH - 6) speedX = -Math.abs(speedX);
  if (ball._y < 6) speedY = Math.abs(speedY);
  var offset = ball._x - paddle._x;
  if (speedY > 0 && Math.abs(ball._y - PADDLE_Y) < 11 && Math.abs(offset) < PADDLE_HALF + 6) {
    speedX = offset / 9;
    speedY = -speedY;
  }
  if (ball._y < HEIGHT + 20) return;
  setScore(0);
  buildWall();
  serve();
}

var paddle = block("paddle", 1, 2 * PADDLE_HALF, 10, 0xfff7ed);
var ball = block("ball", 2, 12, 12, 0xffffff);
var scoreLabel = label("scoreLabel", 3, 12, "left");
var bestLabel = label("bestLabel", 4, WIDTH - 232, "right");
paddle._x = WIDTH / 2;
paddle._y = PADDLE_Y;
buildWall();
setScore(0);
serve();

_root.onMouseMove = function () {
  idleFrames = 0;
  paddle._x = _root._xmouse;
};
_root.onEnterFrame = function () {
  steer();
  moveBall();
  hitWall();
};
