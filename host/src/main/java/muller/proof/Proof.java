package muller.proof;

import static muller.base.Text.count;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import muller.base.Failure;
import muller.base.Progress;
import muller.base.Scratch;
import muller.base.Setting;
import muller.code.EuclideanCode;
import muller.code.Layout;
import muller.core.ModuleName;
import muller.model.Mismatch;
import muller.verilog.DecoderFunction;
import muller.verilog.InputSearch;
import muller.verilog.Reading;
import muller.verilog.UsersDecoder;

/** Judges a decoder's Verilog, and its encoder's if that is there too. */
public record Proof(
    Layout layout, ModuleName module, long budget, long seed, Function<Mismatch, String> describe) {
  public static final long DEFAULT_BUDGET = 500_000;

  private static final long MAX_BUDGET = 1_000_000_000_000L;

  public Proof {
    if (budget < 1 || budget > MAX_BUDGET) {
      throw Failure.badInput(
          Setting.BUDGET.as(budget) + " is out of range. Give 1 to " + MAX_BUDGET + ".");
    }
    // The first sample is an uncorrectable word.
    if (budget == 1 && layout.n() > InputSearch.MAX_EXHAUSTIVE_BITS) {
      throw Failure.badInput(
          "%s would try no correctable error of %s. Give more: %d covers every single error."
              .formatted(Setting.BUDGET.as(1), layout.code(), layout.n() + 1));
    }
  }

  /** For Verilog that is not in files yet, given by their relative names. */
  public Conclusion ofSources(Map<String, String> sources, Progress progress) {
    try (Scratch scratch = Scratch.create()) {
      Scratch.populate(scratch.path(), sources);
      return ofFiles(sources.keySet().stream().map(scratch.path()::resolve).toList(), progress);
    } catch (IOException e) {
      throw Scratch.unusable(e);
    }
  }

  public Conclusion ofFiles(List<Path> paths, Progress progress) {
    UsersDecoder users = UsersDecoder.read(paths, module, layout.n(), layout.k());
    Specification specification = new Specification(layout);
    Conclusion decoder = decoder(specification, users.function(), Reading.YOSYS, progress);
    if (decoder.level() == Conclusion.Level.WRONG) {
      return decoder;
    }
    // A fault that every reading has is told as Yosys's, though the encoder's line comes last.
    Conclusion encoder = encoder(specification, users, Reading.YOSYS);
    if (encoder.level() == Conclusion.Level.WRONG) {
      return encoder;
    }
    return decoder.and(() -> scope(specification, users, progress)).and(() -> encoder);
  }

  /** The decoder alone, as synthesis builds it. */
  public Conclusion ofDecoder(UsersDecoder users, Progress progress) {
    return decoder(new Specification(layout), users.function(), Reading.YOSYS, progress);
  }

  /** Says which readings of the files the result holds for, after trying the others. */
  private Conclusion scope(Specification specification, UsersDecoder users, Progress progress) {
    Conclusion others = Conclusion.NOTHING_TO_SAY;
    for (Reading reading : users.otherReadings()) {
      others = others.and(() -> inOtherReading(specification, users, reading, progress));
    }
    if (others.level() == Conclusion.Level.WRONG) {
      return others;
    }
    boolean both =
        others.level() == Conclusion.Level.PROVED
            && users.otherReadings().contains(Reading.SIMULATOR);
    return new Conclusion(
        others.level(),
        "The proof is of the logic that synthesis builds"
            + (both ? ", with SYNTHESIS defined and without.\n" : ".\n")
            + others.text());
  }

  private Conclusion inOtherReading(
      Specification specification, UsersDecoder users, Reading reading, Progress progress) {
    List<String> complaints = new ArrayList<>();
    try {
      Optional<UsersDecoder> other = users.in(reading, complaints::add);
      if (other.isEmpty()) {
        return new Conclusion(
            Conclusion.Level.UNPROVED,
            "Of %s%s nothing was checked, as Yosys cannot read that:\n  %s\n"
                .formatted(module, reading, complaints.get(0)));
      }
      DecoderFunction function = other.get().function();
      Conclusion found =
          (function.hasTheGatesOf(users.function())
                  ? Conclusion.NOTHING_TO_SAY
                  : decoder(specification, function, reading, progress))
              .and(() -> encoder(specification, other.get(), reading));
      return switch (found.level()) {
        case WRONG -> found;
        case UNPROVED ->
            new Conclusion(
                found.level(), "Nothing wrong was found" + reading + " either, with no proof.\n");
        case PROVED -> Conclusion.NOTHING_TO_SAY;
      };
    } catch (Failure e) {
      throw e.exitCode() == Failure.NO_ANSWER ? e : e.within(module.text() + reading + ": ");
    }
  }

  private Conclusion encoder(Specification specification, UsersDecoder users, Reading reading) {
    return users
        .encoder()
        .map(encoder -> new EncoderProof(specification, encoder, reading).conclusion(budget, seed))
        .orElse(
            new Conclusion(
                Conclusion.Level.PROVED,
                "No encoder was checked: the files hold no module " + module.encoder() + ".\n"));
  }

  private Conclusion decoder(
      Specification specification, DecoderFunction decoder, Reading reading, Progress progress) {
    String subject =
        module.text()
            + reading
            + (decoder.latency == 0 ? "" : ", with a latency of " + decoder.latency + ",");
    int n = specification.n;
    Prover.Result proof = Prover.run(specification, decoder, progress);
    if (proof.proved()) {
      return new Conclusion(
          Conclusion.Level.PROVED,
          "%s meets the %s contract on all %s inputs.\n%s"
              .formatted(
                  subject,
                  layout.isWhole() || layout.code() instanceof EuclideanCode
                      ? layout.code()
                      : "shortened " + layout.code(),
                  n <= Integer.SIZE ? count(1L << n) : "2^" + n,
                  specification.contract.flagsAll()
                      ? ""
                      : "That covers every message with every pattern of up to %d errors in each lane. Beyond that it shows only that the two flags are never both set.\n"
                          .formatted(specification.contract.t() + 1)));
    }
    if (proof.counterexample().isPresent()) {
      return Conclusion.failure(subject, describe.apply(proof.counterexample().get()));
    }
    Sampler.Result tried = new Sampler(specification, decoder, seed).run(budget, progress);
    if (tried.counterexample().isPresent()) {
      return Conclusion.failure(subject, describe.apply(tried.counterexample().get()));
    }
    return new Conclusion(
        Conclusion.Level.UNPROVED,
        "%s has 2^%d inputs, and %s was tried on %s.\nThose were every pattern of up to %d errors, and %s samples of up to %d (seed %d), each on 64 random codewords.\n%s"
            .formatted(
                layout.code(),
                n,
                subject,
                count(tried.words()),
                tried.listedWeight(),
                count(budget),
                layout.t() + 1,
                seed,
                LaneCode.isListable(specification)
                    ? "Its gates depend on the codeword in too many ways for every input to be"
                        + " covered.\n"
                    : ""));
  }
}
