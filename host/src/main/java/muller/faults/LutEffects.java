package muller.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import muller.base.Failure;
import muller.base.Progress;
import muller.circuit.LutNetwork;
import muller.code.Layout;
import muller.toolchain.Cache;

/** What each bit of a decoder's LUTs does to the outputs, when it alone is flipped. */
public record LutEffects(TestPatterns any, TestPatterns silent, TestPatterns silentOnClean) {
  /** The worst that a bit's flip can do, by falling danger. */
  public enum Effect {
    /** Wrong data without uncorrectable_o, for some clean word. */
    SILENT_ON_CLEAN,
    /** The same, but only for words with 1 to t errors. */
    SILENT,
    /** Wrong flags, and wrong data only together with uncorrectable_o. */
    FLAGGED,
    HARMLESS
  }

  /** A bit of a LUT's table. The LUT is the last of so many levels. */
  public record LutBit(LutNetwork.Cell lut, int level, int bit, Effect effect) {}

  /** How many bits have each effect. Those that are silent on a clean word are among the silent. */
  public record Totals(long lutBits, long silentOnClean, long silent, long flagged, long harmless) {
    public static Totals of(List<LutBit> bits) {
      ToLongFunction<Effect> with =
          effect -> bits.stream().filter(bit -> bit.effect == effect).count();
      long onClean = with.applyAsLong(Effect.SILENT_ON_CLEAN);
      return new Totals(
          bits.size(),
          onClean,
          onClean + with.applyAsLong(Effect.SILENT),
          with.applyAsLong(Effect.FLAGGED),
          with.applyAsLong(Effect.HARMLESS));
    }
  }

  /** The searches run side by side, as each can use up its whole allowance of work. */
  public static LutEffects find(LutNetwork network, Layout layout, Cache cache) {
    ExecutorService threads = Executors.newCachedThreadPool();
    Function<Harm, Future<TestPatterns>> start =
        harm ->
            threads.submit(
                () -> TestPatterns.cached(network, layout, harm, cache, Progress.SILENT));
    try {
      Future<TestPatterns> any = start.apply(Harm.ANY);
      Future<TestPatterns> silent = start.apply(Harm.SILENT);
      Future<TestPatterns> silentOnClean = start.apply(Harm.SILENT_ON_CLEAN);
      return new LutEffects(any.get(), silent.get(), silentOnClean.get());
    } catch (InterruptedException e) {
      throw Failure.interrupted();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof OutOfMemoryError full) {
        throw full;
      }
      throw new CompletionException(e.getCause());
    } finally {
      threads.shutdownNow();
    }
  }

  /** With the effects that some word has shown. */
  public List<LutBit> bits() {
    return bits(false);
  }

  /** With the worst effects that were not ruled out. They differ where words were only sampled. */
  public List<LutBit> bitsAtWorst() {
    return bits(true);
  }

  private List<LutBit> bits(boolean atWorst) {
    LutNetwork network = any.network();
    int[] levels = network.levels();
    List<LutBit> bits = new ArrayList<>();
    for (int cell = 0; cell < levels.length; cell++) {
      LutNetwork.Cell lut = network.cells().get(cell);
      for (int bit = 0; bit < Long.bitCount(lut.storedBits()); bit++) {
        bits.add(new LutBit(lut, levels[cell], bit, effectOf(cell, bit, atWorst)));
      }
    }
    return bits;
  }

  private Effect effectOf(int cell, int bit, boolean atWorst) {
    Predicate<TestPatterns> foundBy = search -> (search.harmful().get(cell) >> bit & 1) == 1;
    Predicate<TestPatterns> notRuledOutBy =
        foundBy.or(search -> atWorst && (search.undecided().get(cell) >> bit & 1) == 1);
    // A search that rules out a wider harm also rules out the narrower ones.
    boolean harmful = notRuledOutBy.test(any);
    boolean isSilent = foundBy.test(silent) || (harmful && notRuledOutBy.test(silent));
    if (foundBy.test(silentOnClean) || (isSilent && notRuledOutBy.test(silentOnClean))) {
      return Effect.SILENT_ON_CLEAN;
    }
    return isSilent ? Effect.SILENT : harmful ? Effect.FLAGGED : Effect.HARMLESS;
  }
}
