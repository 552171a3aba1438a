package muller.code;

import static muller.base.Text.label;

import muller.base.Failure;
import muller.base.Setting;

/** The three majority-logic decoders. */
public enum Algorithm {
  IMPROVED,
  CHEN,
  REED;

  /** Refuses a code that this one cannot decode. */
  public void require(Code code) {
    if (!(code instanceof ReedMullerCode) && this != IMPROVED) {
      throw Failure.badInput(
          "%s is for Reed-Muller codes. %s has one decoder, the improved one without its class vote: leave the option out."
              .formatted(Setting.DECODER.as(label(this)), code));
    }
  }
}
