package muller.flow;

import muller.board.Board;
import muller.family.PllSweep;
import muller.link.Connection;

/** A board that can be loaded: physical or virtual. */
public interface Bench {
  Board board();

  /** Otherwise each load wears its flash. */
  boolean loadsSram();

  default String memory() {
    return loadsSram() ? "SRAM" : "flash";
  }

  /** Connects to the design once the board runs it. */
  Connection load(Bitstream bitstream, int baud);

  /** The same for the latency image, at one period. */
  Connection load(DelayInstrument instrument, PllSweep.Step step);
}
