package muller.virtual;

import muller.board.Board;
import muller.family.PllSweep;
import muller.flow.Bench;
import muller.flow.Bitstream;
import muller.flow.DelayInstrument;
import muller.link.Connection;
import muller.link.Link;

/** A board that is simulated anew for each design that is loaded. */
public record VirtualBench(Board board, Simulator simulator, PllModel pll) implements Bench {
  @Override
  public boolean loadsSram() {
    return true;
  }

  @Override
  public Connection load(Bitstream bitstream, int baud) {
    return simulator
        .start(board, bitstream, baud)
        .connect(baud, Link.PATIENCE)
        .confirming(bitstream.info());
  }

  @Override
  public Connection load(DelayInstrument instrument, PllSweep.Step step) {
    return new TimingSimulator(simulator.cache(), pll).connect(instrument.reference(), step);
  }
}
