import { type Point, TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { containsPoint, type Rect, rect } from "../../../geometry/rect";
import type { ClipboardCommand, CursorShape } from "../../../host/ui";
import type { Player } from "../../../player/player";
import { globalToLocal } from "../../display/bounds";
import { InteractiveNode, type PointerAction, type TextEntry } from "../../display/interactive-node";
import { Change, type DisplayNode } from "../../display/node";
import type { Painter } from "../../display/paint/painter";
import type { CharacterOf } from "../../library/character";
import type { Movie } from "../../library/movie";
import type { Face } from "../fonts/face";
import { FontLibrary } from "../fonts/font-library";
import type { SwfFont } from "../fonts/swf-font";
import { type CharFormat, DEFAULT_FORMAT } from "../format";
import type { HtmlImage } from "../html/parse";
import { layOut } from "../layout/lay-out";
import { GUTTER, type Layout } from "../layout/layout";
import { devicePixel, deviceStretch } from "./device-scale";
import { Editor } from "./editor";
import { FieldContent } from "./field-content";
import { FieldImages } from "./field-images";
import { FieldLinks } from "./field-links";
import { fontOfTag, formatOfTag, type Smoothing, smoothingOf } from "./field-tag";
import { FieldUpkeep } from "./field-upkeep";
import { FieldView } from "./field-view";
import { canShowDeviceText, OPAQUE, paintBorder, paintText, pixelBox, type TextMarks } from "./paint-field";
import type { Restriction } from "./restrict";

export const AUTO_SIZES = ["none", "left", "center", "right"] as const;
export type AutoSize = (typeof AUTO_SIZES)[number];

/** What a VM wants to hear from a field. */
export interface FieldEvents {
  /** False when a script refuses the text. */
  textInput(text: string): boolean;
  changed(): void;
  scrolled(): void;
  /** False for a URL that is not for scripts. */
  link(url: string): boolean;
  /** The node for an `<img>`, with the field as its parent. */
  createImage(image: HtmlImage): DisplayNode | null;
  removeImage(node: DisplayNode): void;
  unloaded?(): void;
}

/** The settings that change a field's look. */
interface Appearance {
  wordWrap: boolean;
  password: boolean;
  embedFonts: boolean;
  isInput: boolean;
  autoSize: AutoSize;
  border: boolean;
  borderColor: number;
  background: boolean;
  backgroundColor: number;
  alwaysShowSelection: boolean;
}

const DEFAULT_BOX = rect(0, 0, 100 * TWIPS_PER_PIXEL, 100 * TWIPS_PER_PIXEL);
/** An input field that sizes itself keeps this much room for the caret. */
const CARET_ROOM = 50;
const ACTIVE_SELECTION = 0xff000000;
const INACTIVE_SELECTION = 0xff555555;
const NO_MARKS: TextMarks = { selection: null, caret: null, composition: null };

/** A dynamic or input text field. Change its appearance through `configure`. */
export class TextFieldNode extends InteractiveNode implements Appearance {
  wordWrap = false;
  password = false;
  embedFonts = false;
  isInput = false;
  autoSize: AutoSize = "none";
  border = false;
  borderColor = 0;
  background = false;
  backgroundColor = 0xffffff;
  alwaysShowSelection = false;
  selectable = true;
  mouseWheelEnabled = true;
  /** AVM1's `html`. */
  isHtml = false;
  maxChars = 0;
  restriction: Restriction | null = null;
  events: FieldEvents | null = null;
  readonly content: FieldContent;
  readonly smoothing: Smoothing;
  readonly images = new FieldImages(this);
  private readonly links = new FieldLinks(this);
  private readonly editor = new Editor(this);
  private readonly upkeep: FieldUpkeep;
  private readonly tagFont: SwfFont | null;
  /** Lags behind an automatic size until something asks for the bounds (avm2/edittext_autosize_lazy_bounds_props). */
  box = DEFAULT_BOX;
  private isBoxStale = false;
  private layoutCache: Layout | null = null;
  private viewCache: FieldView | null = null;
  private stretch = 1;
  private firstLine = 0;
  private scrollX = 0;
  private reportedScroll = { firstLine: 0, scrollX: 0, maxFirstLine: 0, maxScrollX: 0 };

  constructor(player: Player, movie: Movie, character: CharacterOf<"editText"> | null) {
    super(player, movie, character);
    this.upkeep = player.services.get(FieldUpkeep);
    this.smoothing = smoothingOf(character);
    this.tagFont = character && fontOfTag(player, character);
    const format = character ? formatOfTag(character, this.tagFont) : DEFAULT_FORMAT;
    this.content = new FieldContent(format, movie.version, () => this.contentChanged());
    this.content.isOldPlayer = player.options.playerVersion < 10;
    if (character) this.applyTag(character);
  }

  get isEditable(): boolean {
    return this.isInput && this.content.styles === null;
  }

  /** Ties the field to its VM. */
  attach(events: FieldEvents): void {
    this.events = events;
    this.contentChanged();
  }

  configure(change: Partial<Appearance>): void {
    Object.assign(this, change);
    this.relayout();
  }

  /** Notes that the layout is out of date. It is made anew when it is next needed. */
  relayout(): void {
    this.layoutCache = null;
    this.isBoxStale = this.autoSize !== "none";
    this.rescroll();
  }

  get view(): FieldView {
    const stretch = this.embedFonts ? 1 : deviceStretch(this);
    if (stretch !== this.stretch) {
      this.stretch = stretch;
      this.relayout();
    }
    this.layoutCache ??= this.makeLayout();
    this.viewCache ??= new FieldView(
      this.layoutCache,
      this.box,
      this.firstLine,
      this.scrollX,
      this.wordWrap,
      this.isInput,
    );
    return this.viewCache;
  }

  override ownBounds(): Rect {
    if (this.isBoxStale) this.fitBox();
    const { xMin, yMin, xMax, yMax } = this.box;
    if (xMin <= xMax && yMin <= yMax) return this.box;
    return rect(Math.min(xMin, xMax), Math.min(yMin, yMax), Math.max(xMin, xMax), Math.max(yMin, yMax));
  }

  /** A script's `x` and `y` are those of the box's corner, which need not be the node's origin. */
  get corner(): Point {
    if (this.isBoxStale) this.fitBox();
    const { percentX, percentY } = this.orientation;
    return { x: Math.round((this.box.xMin * percentX) / 100), y: Math.round((this.box.yMin * percentY) / 100) };
  }

  /** A script's `width` and `height` resize the box, where other nodes would scale. */
  resize(width: number | null, height: number | null): void {
    if (this.isBoxStale) this.fitBox();
    const { xMin, yMin, xMax, yMax } = this.box;
    this.box = rect(xMin, yMin, width === null ? xMax : xMin + width, height === null ? yMax : yMin + height);
    this.movedByScript = true;
    this.relayout();
  }

  /** From the node's twips to the view's. */
  intoBox(x: number, y: number): Point {
    return { x: x - this.box.xMin, y: y - this.box.yMin };
  }

  scrollTo(firstLine: number, scrollX: number): void {
    const { view } = this;
    this.firstLine = Math.max(0, Math.min(firstLine, view.maxFirstLine));
    this.scrollX = Math.max(0, Math.min(scrollX, view.maxScrollX));
    if (this.firstLine === view.firstLine && this.scrollX === view.scrollX) return;
    this.rescroll();
    this.reportScrolling();
  }

  /** Lines count from 1. Flash Player subtracts in 32 bits, so the lowest int means the last line. */
  scrollToLine(line: number): void {
    this.scrollTo((line - 1) | 0, this.view.scrollX);
  }

  select(anchor: number, caret: number): void {
    this.content.select(anchor, caret);
    this.upkeep.restartBlink();
    this.invalidate(Change.Content);
  }

  /** A field that is about to take its text's size has nothing to scroll. */
  revealCaret(): void {
    if (this.isBoxStale) return;
    const { firstLine, scrollX } = this.view.reveal(this.content.caret);
    this.scrollTo(firstLine, scrollX);
  }

  /** The user has changed the text. */
  edited(): void {
    this.upkeep.restartBlink();
    this.revealCaret();
    this.events?.changed();
  }

  /** Before a frame is drawn: takes on the automatic size, and tells scripts if the scrolling has changed. */
  settle(): void {
    if (!this.isOnStage) return;
    const followsStyles = this.movie.isAvm2 && this.content.styles !== null;
    if (followsStyles) this.content.followStyles();
    if (followsStyles || !this.images.isEmpty) this.upkeep.add(this);
    this.ownBounds();
    this.images.arrange();
    const { firstLine, scrollX, maxFirstLine, maxScrollX } = this.view;
    const last = this.reportedScroll;
    const moved = firstLine !== last.firstLine || scrollX !== last.scrollX;
    if (moved || maxFirstLine !== last.maxFirstLine || maxScrollX !== last.maxScrollX) this.reportScrolling();
  }

  private reportScrolling(): void {
    const { firstLine, scrollX, maxFirstLine, maxScrollX } = this.view;
    this.firstLine = firstLine;
    this.scrollX = scrollX;
    this.reportedScroll = { firstLine, scrollX, maxFirstLine, maxScrollX };
    this.events?.scrolled();
  }

  override paintSelf(painter: Painter): void {
    const box = this.ownBounds();
    if (!this.embedFonts && !canShowDeviceText(painter)) return;
    if (painter.isMask && !this.embedFonts) {
      painter.fillRect(box, OPAQUE);
      return;
    }
    if (this.background || this.border) this.paintBox(painter, this.embedFonts ? box : pixelBox(painter, box));
    paintText(painter, this.view, box, this.stretch, this.marks(), this.maskOf === null);
  }

  override hitsOwnShape(x: number, y: number): boolean {
    return containsPoint(this.ownBounds(), x, y);
  }

  override onPointer(action: PointerAction): void {
    const { mouse, keyboard } = this.player;
    if (action === "press" || action === "release") this.links.onPointer(action, this.pointer());
    else if (action === "rollOut" || action === "dragOut") this.links.hover(null);
    if (!this.selectable) return;
    if (action === "press") this.editor.press(this.pointer(), mouse.clickCount, keyboard.shift);
    else if (action === "drag") this.editor.dragTo(this.pointer());
    else if (action === "release" || action === "releaseOutside") this.editor.release();
  }

  override onWheel(lines: number): void {
    if (this.mouseWheelEnabled) this.scrollTo(this.view.firstLine - Math.trunc(lines), this.view.scrollX);
  }

  override get scrollsByWheel(): boolean {
    return this.mouseWheelEnabled && this.view.maxFirstLine > 0;
  }

  override clipboardCommands(): ClipboardCommand[] | null {
    return this.selectable ? this.editor.clipboardCommands() : null;
  }

  override onTextEntry(entry: TextEntry): void {
    this.editor.enter(entry);
  }

  override onCaretBlink(): void {
    if (this.isEditable) this.invalidate(Change.Content);
  }

  override onFocusChange(focused: boolean, cause: "mouse" | "key" | "script"): void {
    const selectsAll = cause === "key" || (cause === "script" && !this.movie.isAvm2);
    this.ownBounds();
    if (!focused) this.editor.commitComposition();
    if (focused && selectsAll) this.select(0, this.content.text.length);
    else if (!focused && !this.movie.isAvm2) this.select(0, 0);
    else this.select(this.content.anchor, this.content.caret);
  }

  override onUnload(): void {
    this.events?.unloaded?.();
  }

  override cursor(): CursorShape {
    if (this.links.hover(this.pointer()) !== null) return "button";
    return this.selectable ? "ibeam" : "arrow";
  }

  override get catchesMouse(): boolean {
    return this.selectable || this.links.at(this.pointer()) !== null;
  }

  override get isFocusable(): boolean {
    return this.movie.isAvm2 || this.selectable || this.isInput;
  }

  override get takesFocusOnPress(): boolean {
    return this.isFocusable;
  }

  override get isTabStopByDefault(): boolean {
    return this.isInput;
  }

  override get mayBeTabStop(): boolean {
    return this.isInput;
  }

  override get acceptsText(): boolean {
    return this.isEditable;
  }

  override get showsFocusRect(): boolean {
    return false;
  }

  private paintBox(painter: Painter, box: Rect): void {
    if (this.background) painter.fillRect(box, (this.backgroundColor | OPAQUE) >>> 0, true);
    if (this.border) paintBorder(painter, box, (this.borderColor | OPAQUE) >>> 0, !this.embedFonts);
  }

  private applyTag({ tag }: CharacterOf<"editText">): void {
    this.box = tag.bounds;
    this.selectable = tag.selectable;
    this.isHtml = tag.html;
    this.maxChars = tag.maxLength ?? 0;
    this.content.multiline = tag.multiline;
    this.configure({
      wordWrap: tag.wordWrap,
      password: tag.password,
      embedFonts: tag.useOutlines,
      isInput: !tag.readOnly,
      autoSize: tag.autoSize ? "left" : "none",
      border: tag.border,
      background: tag.border,
    });
    if (tag.html) this.content.setHtml(tag.initialText ?? "");
    else this.content.setText(tag.initialText ?? "");
    if (this.movie.isAvm2) this.content.select(Infinity, Infinity);
  }

  private contentChanged(): void {
    if (this.events !== null) this.images.update();
    this.relayout();
  }

  private rescroll(): void {
    this.viewCache = null;
    this.upkeep.add(this);
    this.invalidate(Change.Content);
  }

  private makeLayout(): Layout {
    return layOut(this.links.styled(this.content.rich), {
      width: Math.abs(this.box.xMax - this.box.xMin) - 2 * GUTTER,
      wordWrap: this.wordWrap,
      fitsWidth: this.autoSize !== "none" && !this.wordWrap,
      countsEmptyLastLine: this.isInput,
      password: this.password,
      swfVersion: this.movie.version,
      stretch: this.stretch,
      rightGap: this.embedFonts ? 1 : devicePixel(this),
      emptyFormat: this.content.newTextFormat,
      floats: this.images.floats(),
      faceFor: (format) => this.faceFor(format),
    });
  }

  private faceFor({ font, bold, italic }: CharFormat): Face {
    const fonts = this.player.services.get(FontLibrary);
    if (!this.embedFonts) return fonts.device.face(font, bold, italic);
    const preferred = this.tagFont?.tag.glyphCount ? this.tagFont : null;
    return fonts.embeddedFace(this.movie, font, bold, italic, preferred);
  }

  private fitBox(): void {
    const { layout } = this.view;
    const { xMin, yMin, xMax } = this.box;
    const width = this.wordWrap ? xMax - xMin : layout.outerWidth + 2 * GUTTER + (this.isInput ? CARET_ROOM : 0);
    const shrinkage = xMax - xMin - width;
    const left =
      xMin + (this.autoSize === "right" ? shrinkage : this.autoSize === "center" ? Math.ceil(shrinkage / 2) : 0);
    this.box = rect(left, yMin, left + width, yMin + layout.height + 2 * GUTTER);
    this.isBoxStale = false;
    this.viewCache = null;
  }

  private marks(): TextMarks {
    const focused = this.player.focus.node === this;
    if (!focused && !this.alwaysShowSelection) return NO_MARKS;
    const { selectionStart: start, selectionEnd: end } = this.content;
    const background = focused ? ACTIVE_SELECTION : INACTIVE_SELECTION;
    const showsCaret = focused && start === end && this.isEditable && this.upkeep.showsCaret;
    return {
      selection: start < end ? { start, end, background } : null,
      caret: showsCaret ? start : null,
      composition: this.editor.composition,
    };
  }

  private pointer(): Point {
    const { x, y } = globalToLocal(this, this.player.mouse.position.x, this.player.mouse.position.y);
    return this.intoBox(x, y);
  }
}
