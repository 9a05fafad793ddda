import { DEFAULT_SPEED, type Player, SPEEDS } from "../player";
import { count } from "../words/names";
import { button, find, part, setText } from "./dom";

/** The bar of playback controls. Its buttons are commands; this keeps the sliders and the figures. */
export class PlaybackBar {
  private readonly scrubber: HTMLInputElement;
  private readonly speedSlider: HTMLInputElement;
  private player?: Player;

  constructor(private readonly root: HTMLElement) {
    this.scrubber = find(root, "#scrubber", HTMLInputElement);
    this.scrubber.oninput = () => this.player?.seek(this.scrubber.valueAsNumber);
    this.speedSlider = find(root, "#speed", HTMLInputElement);
    this.speedSlider.max = String(SPEEDS.length - 1);
    this.speedSlider.valueAsNumber = SPEEDS.indexOf(DEFAULT_SPEED);
    this.speedSlider.oninput = () => this.changeSpeed(0);
    this.changeSpeed(0);
  }

  get speed(): number {
    return SPEEDS[this.speedSlider.valueAsNumber];
  }

  changeSpeed(notches: number): void {
    this.speedSlider.valueAsNumber += notches;
    fill(this.speedSlider);
    const words = this.speed === Infinity ? "flat out" : `${count(this.speed)} a second`;
    this.speedSlider.ariaValueText = words;
    setText(part(this.root, "#speed-words"), words);
    if (this.player) this.player.speed = this.speed;
  }

  show(player: Player | undefined): void {
    const { root, scrubber } = this;
    this.player = player;
    const { position = 0, length = 0, end = 0, complete = true, activity = "paused" } = player ?? {};
    root.inert = !player;
    root.dataset.activity = activity;
    button(root, "#play").ariaLabel = activity === "paused" ? "Play" : "Pause";
    scrubber.max = String(end);
    // The thumb stays under the finger while the step that it points to is fetched.
    if (!scrubber.matches(":active")) scrubber.valueAsNumber = position;
    fill(scrubber);
    const step = count(Math.min(position, length));
    const total = count(length) + (complete ? "" : "+");
    scrubber.ariaValueText = `step ${step} of ${total}`;
    setText(part(root, "#position"), step);
    setText(part(root, "#length"), total);
  }
}

/** Colours a slider's track up to its thumb, which CSS cannot find by itself. */
function fill(slider: HTMLInputElement): void {
  slider.style.setProperty("--filled", String(slider.valueAsNumber / (Number(slider.max) || 1)));
}
