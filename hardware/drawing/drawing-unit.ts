/**
 * The drawing unit. It owns the drawing state, takes plain commands with their place in a program, and gives their cost.
 *
 *                 ┌──────────────┐──► raster plotter ──► frame buffer
 *    commands ───►│ drawing unit │──► vector plotter ──► paths for the vector generator
 *   jobs, waits ◄─└──────────────┘──► lookup table
 *
 * It does not know who calls it. The caller spends the time of each job, and sleeps through each wait.
 */
import type { DisplayCommand, DrawingCommand, FigureCommand, Path, StateCommand } from '../bus/commands.ts';
import { WarningLog } from '../bus/diagnostics.ts';
import type { VideoMode } from '../bus/video-mode.ts';
import { UNTIL_REFRESH, type Work } from '../bus/work.ts';
import { InputError, type Place } from '../common/input-error.ts';
import { type Nanoseconds, roundHalfUp } from '../common/units.ts';
import type { FrameBuffer } from '../memory/frame-buffer.ts';
import type { LookupTable } from '../memory/lookup-table.ts';
import { DrawingState } from './drawing-state.ts';
import { canWrite, textPaths } from './geometry/text.ts';
import { Pipeline } from './pipeline/pipeline.ts';
import { type DrawingContext, type DrawingCosts, type DrawingSettings, type Plotter, warn } from './plotter.ts';

export const MAX_CONTOUR_POINTS = 500_000;
const WHITE = 0xffffff;

/** What the unit draws on. All of it is replaced when the video mode changes. */
export interface DrawingOutput {
  readonly mode: VideoMode;
  readonly frameBuffer: FrameBuffer;
  readonly table: LookupTable;
  readonly plotter: Plotter;
}

export class DrawingUnit implements DrawingContext {
  state: DrawingState;
  mode: VideoMode;
  frameBuffer: FrameBuffer;
  table: LookupTable;
  pipeline = new Pipeline();
  readonly warnings = new WarningLog();
  /** The instant of the current command. */
  nowNs: Nanoseconds = 0;
  private plotter: Plotter;

  constructor(
    output: DrawingOutput,
    public settings: DrawingSettings,
    readonly costs: DrawingCosts,
  ) {
    ({ mode: this.mode, frameBuffer: this.frameBuffer, table: this.table, plotter: this.plotter } = output);
    this.state = this.initialState();
  }

  /** False on a vector display. */
  get hasPixels(): boolean {
    return this.plotter.hasPixels;
  }

  /** Begins again on the memory and the display of another video mode. */
  connect(output: DrawingOutput): void {
    ({ mode: this.mode, frameBuffer: this.frameBuffer, table: this.table, plotter: this.plotter } = output);
    this.pipeline = new Pipeline();
    this.state = this.initialState();
  }

  /** Throws an InputError for a command that cannot be carried out. */
  execute(command: DrawingCommand, source: Place, nowNs: Nanoseconds): Work {
    this.state.source = source;
    this.nowNs = nowNs;
    switch (command.kind) {
      case 'point':
      case 'line':
      case 'paths':
      case 'circle':
      case 'ellipse':
      case 'fillRectangle':
      case 'fillCircle':
      case 'fillContours':
      case 'flood':
      case 'image':
      case 'mesh':
        return this.plotter.draw(command, this);
      case 'clear':
        this.pipeline.clear();
        return this.plotter.draw(command, this);
      case 'moveTo':
      case 'pointTo':
      case 'lineTo':
      case 'colouredPoint':
      case 'text':
      case 'addContour':
      case 'fillPolygon':
        return this.makeFigure(command);
      case 'setTableEntry':
      case 'cycleTable':
      case 'setPlaneMask':
      case 'setDrawPage':
      case 'swapPages':
      case 'waitForRow':
      case 'endPicture':
      case 'endDrawing':
        return this.controlDisplay(command);
      default:
        this.changeState(command);
        return undefined;
    }
  }

  private initialState(): DrawingState {
    return new DrawingState(this.table.nearest(WHITE), this.settings.lineAlgorithm, this.mode.height);
  }

  private makeFigure(command: FigureCommand): Work {
    switch (command.kind) {
      case 'colouredPoint':
        return this.colouredPoint(command.x, command.y, command.value);
      case 'text':
        return this.text(command.x, command.y, command.text);
      case 'addContour':
        this.addContour(command.points);
        return undefined;
      case 'fillPolygon':
        return this.fillPolygon(command.points);
      default:
        return this.moveTo(command.x, command.y, command.kind);
    }
  }

  private moveTo(x: number, y: number, kind: 'moveTo' | 'pointTo' | 'lineTo'): Work {
    const { state, plotter } = this;
    const { x: x0, y: y0 } = state;
    state.x = x;
    state.y = y;
    if (kind === 'pointTo') return plotter.draw({ kind: 'point', x, y }, this);
    return kind === 'lineTo' ? plotter.draw({ kind: 'line', x0, y0, x1: x, y1: y }, this) : undefined;
  }

  private colouredPoint(x: number, y: number, value: number): Work {
    const { state } = this;
    const drawingColour = state.colour;
    state.colour = this.pixelValue(value);
    const work = this.plotter.draw({ kind: 'point', x, y }, this);
    state.colour = drawingColour;
    return work;
  }

  private text(x: number, y: number, text: string): Work {
    if (!canWrite(text)) warn(this, 'The font has only printable ASCII: other characters are drawn as ?.');
    return this.plotter.draw({ kind: 'paths', paths: textPaths(text, x, y, this.state.textSize) }, this);
  }

  private addContour(points: Path): void {
    const { state } = this;
    state.contourPoints += points.length / 2;
    if (state.contourPoints > MAX_CONTOUR_POINTS) {
      throw new InputError(`More than ${MAX_CONTOUR_POINTS.toLocaleString('en')} points are waiting for a FILLPOLY.`);
    }
    state.contours.push(points);
  }

  private fillPolygon(points: Path): Work {
    const { state } = this;
    state.contourPoints = 0;
    return this.plotter.draw({ kind: 'fillContours', contours: [...state.contours.splice(0), points] }, this);
  }

  private changeState(command: StateCommand): void {
    const { state } = this;
    switch (command.kind) {
      case 'setColour':
        state.colour = this.pixelValue(command.value);
        break;
      case 'setOperation':
        state.operation = command.operation;
        if (command.operation === 'COPY') break;
        this.warnOnVector(`A vector display has no pixels to ${command.operation} with: its light can only add.`);
        break;
      case 'setLineAlgorithm':
        state.lineAlgorithm = command.algorithm;
        this.warnOnVector('A vector display sweeps its lines: it needs no line algorithm.');
        break;
      case 'setTextSize':
        state.textSize = command.height;
        break;
      case 'setItem':
        state.item = command.item;
        break;
      case 'setBeamSpeed':
        state.beamSpeed = command.share;
        break;
      case 'setScene':
        state.scene.set(command.changes);
        break;
      case 'transform':
        state.scene.transform(command.matrix);
        break;
      case 'pushMatrix':
        state.scene.push();
        break;
      case 'popMatrix':
        state.scene.pop();
        break;
      case 'reset':
        this.state = this.initialState();
    }
  }

  private controlDisplay(command: DisplayCommand): Work {
    const { frameBuffer, plotter } = this;
    switch (command.kind) {
      case 'setTableEntry':
        if (this.beginTableWrite()) this.table.set(this.pixelValue(command.index), command.colour);
        break;
      case 'cycleTable':
        if (this.beginTableWrite()) this.cycleTable(command.first, command.last, command.steps);
        break;
      case 'setPlaneMask':
        frameBuffer.writeMask = roundHalfUp(command.planes) & frameBuffer.allPlanes;
        this.warnOnVector('A vector display has no planes to mask.');
        break;
      case 'setDrawPage':
        frameBuffer.drawPage = command.page;
        break;
      case 'swapPages':
        plotter.requestSwap();
        return UNTIL_REFRESH;
      case 'waitForRow':
        this.warnOnVector('A vector display has no scan lines to wait for.');
        return plotter.hasPixels ? { until: 'line', y: command.y } : undefined;
      case 'endPicture':
        plotter.endPicture(this);
        break;
      case 'endDrawing':
        this.pipeline.keepPicture();
    }
    return undefined;
  }

  /** Makes ready for a write to the lookup table. Gives false, with a warning, where there is no table. */
  private beginTableWrite(): boolean {
    const { isDirect, planes } = this.table;
    if (isDirect) warn(this, `With ${planes} planes colour is direct: there is no table to change.`);
    else this.plotter.beforeTableWrite(this);
    return !isDirect;
  }

  private cycleTable(first: number, last: number, steps: number): void {
    const entries = this.table.colours.length;
    if (first < 0 || last >= entries) warn(this, `The table has only entries 0 to ${entries - 1}.`);
    this.table.cycle(Math.max(0, roundHalfUp(first)), Math.max(0, roundHalfUp(last)), roundHalfUp(steps));
  }

  /** A number as a pixel value. It loses the bits that there are no planes for, with a warning. */
  private pixelValue(value: number): number {
    const { planes, allPlanes } = this.frameBuffer;
    const whole = roundHalfUp(value);
    const kept = whole & allPlanes;
    if (kept !== whole) {
      const room = `${planes} plane${planes > 1 ? 's' : ''}`;
      warn(this, `Colour ${whole} does not fit in ${room}: it loses its high bits and becomes ${kept}.`);
    }
    return kept;
  }

  private warnOnVector(message: string): void {
    if (!this.plotter.hasPixels) warn(this, message);
  }
}
