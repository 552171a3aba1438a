package muller.bench;

import static muller.base.Text.count;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import muller.base.Scratch;
import muller.code.EuclideanCode;
import muller.code.Layout;
import muller.core.CoreFiles;
import muller.core.ModuleName;
import muller.core.Style;
import muller.core.Target;
import muller.verilog.BitProgram;
import muller.verilog.DecoderFunction;
import muller.verilog.UsersDecoder;

/** How often one lane's Verilog flags what it need not, counted exactly. */
record FlagRates(Share fiveErrors, Share randomWords) {
  record Share(long flagged, long words) {
    double percent() {
      return 100.0 * flagged / words;
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT, "%.2f%% (%s of %s)", percent(), count(flagged), count(words));
    }
  }

  static String table() throws IOException {
    StringBuilder table = CoreTables.header("Data", "Code", "Five-bit errors", "Random words");
    for (Layout layout :
        List.of(
            Layout.shortened(16),
            Layout.shortened(32),
            Layout.shortened(EuclideanCode.EG_64, 32),
            Layout.shortened(EuclideanCode.EG_64, 37))) {
      FlagRates rates = of(layout, Target.GENERIC);
      CoreTables.row(table, layout.k(), layout.code(), rates.fiveErrors, rates.randomWords);
    }
    return table.toString();
  }

  /**
   * The flags depend on the syndrome alone, and the words whose data is 0 have each syndrome once.
   */
  static FlagRates of(Layout layout, Target target) throws IOException {
    ModuleName name = new ModuleName("core");
    Map<String, String> files =
        new CoreFiles(InUseTables.design(layout, Style.FAST), target, name).decoder();
    try (Scratch scratch = Scratch.create()) {
      Scratch.populate(scratch.path(), files);
      DecoderFunction decoder =
          UsersDecoder.read(
                  files.keySet().stream().map(scratch.path()::resolve).toList(),
                  name,
                  layout.n(),
                  layout.k())
              .function();
      return new FlagRates(
          flagged(decoder, ofWeight(5, layout.n())),
          flagged(
              decoder,
              LongStream.range(0, 1L << layout.n() - layout.k())
                  .map(checks -> checks << layout.k())));
    }
  }

  private static LongStream ofWeight(int weight, int bits) {
    return weight == 0
        ? LongStream.of(0)
        : LongStream.range(0, bits)
            .flatMap(top -> ofWeight(weight - 1, (int) top).map(rest -> rest | 1L << top));
  }

  /** Where the words run out, the zero word fills a block. It is clean. */
  private static Share flagged(DecoderFunction decoder, LongStream words) {
    BitProgram program = decoder.program;
    BitProgram.Machine machine = program.machine(decoder.flags, BitProgram.COLUMNS);
    long[][] planes = new long[program.inputs][];
    Arrays.setAll(planes, j -> machine.plane(program.input(j)));
    int flag = decoder.flags[1];
    long flagged = 0;
    long tried = 0;
    for (PrimitiveIterator.OfLong next = words.iterator(); next.hasNext(); ) {
      Stream.of(planes).forEach(plane -> Arrays.fill(plane, 0));
      for (int i = 0; i < BitProgram.COLUMNS * Long.SIZE && next.hasNext(); i++, tried++) {
        for (long rest = next.nextLong(); rest != 0; rest &= rest - 1) {
          planes[Long.numberOfTrailingZeros(rest)][i / Long.SIZE] |= 1L << i;
        }
      }
      machine.run();
      flagged +=
          LongStream.of(machine.plane(flag)).map(bits -> Long.bitCount(bits ^ -(flag & 1))).sum();
    }
    return new Share(flagged, tried);
  }
}
