package muller.proof;

import static muller.proof.BlockChecker.COLUMNS;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.Scratch;
import muller.code.Code;
import muller.code.ErrorPatterns;
import muller.code.Word;
import muller.core.ModuleName;
import muller.model.Mismatch;

/** Checks Verilog against the contract: on every input up to n = 32, and on samples beyond. */
public final class Prover {
  private static final int MAX_EXHAUSTIVE_N = 32;
  private static final int LANE_BITS = 6;
  private static final int SAMPLED_SLICES = 8;

  /** {@code listedWeight}: every error pattern of up to so many bits was tried. */
  public record Result(
      boolean exhaustive,
      long words,
      int listedWeight,
      int latency,
      Optional<Mismatch> counterexample) {}

  private final Specification specification;
  private final DecoderFunction decoder;

  private long words;
  private Optional<Mismatch> counterexample = Optional.empty();

  public Prover(Code code, boolean systematic, List<Path> files, ModuleName module) {
    specification = new Specification(code.r(), code.m(), systematic);
    decoder = DecoderFunction.of(GateNetlist.read(files, module), specification.n, specification.k);
  }

  /** For Verilog that is not in files yet, given by their relative names. */
  public static Prover of(
      Code code, boolean systematic, Map<String, String> files, ModuleName module) {
    try (Scratch scratch = Scratch.create()) {
      Scratch.populate(scratch.path(), files);
      return new Prover(
          code, systematic, files.keySet().stream().map(scratch.path()::resolve).toList(), module);
    } catch (IOException e) {
      throw Scratch.unusable(e);
    }
  }

  /** A longer code gets up to {@code budget} listed error patterns, and as many sampled ones. */
  public Result run(long budget, long seed, Progress progress) {
    return specification.n <= MAX_EXHAUSTIVE_N
        ? everyInput(progress)
        : sampled(budget, seed, progress);
  }

  /** Every word is one codeword plus one coset's representative. */
  private Result everyInput(Progress progress) {
    int k = specification.k;
    int groups = Math.max(1, (1 << k) >> LANE_BITS);
    List<long[][]> slices = new ArrayList<>();
    for (int first = 0; first < groups; first += COLUMNS) {
      long[][] coefficients = new long[k][COLUMNS];
      for (int index = 0; index < COLUMNS << LANE_BITS; index++) {
        for (int i = 0; i < k; i++) {
          coefficients[i][index >> LANE_BITS] |=
              (long) ((((first << LANE_BITS) + index) >> i) & 1) << index;
        }
      }
      slices.add(specification.data(coefficients));
    }
    try (Progress.Bar bar = progress.bar("Proving", 1L << specification.n)) {
      Sweep sweep = new Sweep(List.of(slices), Math.min(groups, COLUMNS), 1L << k, bar);
      sweep.run(ErrorPatterns.upTo(specification.n, specification.t), true);
      sweep.run(specification.uncorrectableCosets(), false);
    }
    return new Result(true, words, specification.t, decoder.latency, counterexample);
  }

  private Result sampled(long budget, long seed, Progress progress) {
    int n = specification.n;
    int t = specification.t;
    SplittableRandom random = new SplittableRandom(seed);
    List<List<long[][]>> turns = new ArrayList<>();
    for (int turn = 0; turn < SAMPLED_SLICES; turn++) {
      long[][] coefficients = new long[specification.k][];
      Arrays.setAll(coefficients, i -> random.longs(COLUMNS).toArray());
      turns.add(Collections.singletonList(specification.data(coefficients)));
    }
    int listed = ErrorPatterns.heaviestWithin(budget, n, t);
    long beyond = listed == t ? budget : (budget + 1) / 2;
    long patterns = ErrorPatterns.countUpTo(n, listed).longValueExact() + budget;
    try (Progress.Bar bar = progress.bar("Sampling", patterns * Long.SIZE)) {
      Sweep sweep = new Sweep(turns, 1, Long.SIZE, bar);
      sweep.run(ErrorPatterns.upTo(n, listed), true);
      sweep.run(
          LongStream.range(beyond, budget)
              .mapToObj(i -> ErrorPatterns.random(n, t - (int) (i % (t - listed)), random))
              .iterator(),
          true);
      sweep.run(
          LongStream.range(0, beyond)
              .mapToObj(i -> ErrorPatterns.random(n, t + 1, random))
              .iterator(),
          false);
    }
    return new Result(false, words, listed, decoder.latency, counterexample);
  }

  /** Shares error patterns among all cores. Each block of them meets one turn's codewords. */
  private final class Sweep {
    private record Block(long number, List<Word> errors) {}

    private final List<List<long[][]>> turns;
    private final int span;
    private final long wordsPerPattern;
    private final Progress.Bar bar;
    private long blocks;
    private long failedBlock = Long.MAX_VALUE;

    Sweep(List<List<long[][]>> turns, int span, long wordsPerPattern, Progress.Bar bar) {
      this.turns = turns;
      this.span = span;
      this.wordsPerPattern = wordsPerPattern;
      this.bar = bar;
    }

    void run(Iterator<Word> errors, boolean correctable) {
      int cores = Runtime.getRuntime().availableProcessors();
      Callable<Boolean> worker =
          () -> work(errors, new BlockChecker(specification, decoder, correctable));
      ExecutorService pool = Executors.newFixedThreadPool(cores);
      try {
        for (Future<Boolean> done : pool.invokeAll(Collections.nCopies(cores, worker))) {
          done.get();
        }
      } catch (InterruptedException e) {
        throw Failure.interrupted();
      } catch (ExecutionException e) {
        throw new IllegalStateException(e.getCause());
      } finally {
        pool.shutdownNow();
      }
    }

    private boolean work(Iterator<Word> errors, BlockChecker checker) {
      for (Block block = take(errors); !block.errors.isEmpty(); block = take(errors)) {
        Optional<Mismatch> found = Optional.empty();
        for (long[][] data : turns.get((int) (block.number % turns.size()))) {
          found = found.isPresent() ? found : checker.check(data, block.errors, span);
        }
        finish(block, found);
      }
      return true;
    }

    private synchronized Block take(Iterator<Word> errors) {
      Failure.throwIfInterrupted();
      List<Word> taken = new ArrayList<>();
      while (counterexample.isEmpty() && taken.size() < COLUMNS / span && errors.hasNext()) {
        taken.add(errors.next());
      }
      return new Block(taken.isEmpty() ? blocks : blocks++, taken);
    }

    /** The earliest block's counterexample wins, so that the answer does not depend on timing. */
    private synchronized void finish(Block block, Optional<Mismatch> found) {
      words += block.errors.size() * wordsPerPattern;
      bar.advance(block.errors.size() * wordsPerPattern);
      if (found.isPresent() && block.number < failedBlock) {
        failedBlock = block.number;
        counterexample = found;
      }
    }
  }
}
